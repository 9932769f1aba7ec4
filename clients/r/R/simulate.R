#' Draw data from a model
#'
#' `simulate_process()` draws from the parameters given, and `simulate()` from those of a fit. The draws depend on
#' `seed` alone, and never on [set.seed()].
#'
#' @inheritParams fit_family
#' @param parameters The model: a named list, such as a fit's `parameters`.
#' @param design What is observed, and for how long: a named list.
#' @param ... Named options: `replicates`, `first_replicate`, `seed`, `output`, `level` and `plots`.
#'
#' @return A `progeny_simulation`: a list with `data`, `tables`, `summary`, `warnings` and `meta`. `data` has a
#'   `replicate` column and then those that the family's fit reads. With `output = "summary"`, `tables$summary` stands
#'   in its place. `as.data.frame()` gives whichever there is.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' drawn <- simulate_process("immigration-death", list(arrival_rate = 10, death_rate = 0.5), list(steps = 200))
#' fit <- fit_immigration_death(drawn)
#' simulate(fit, nsim = 100, seed = 2, design = list(steps = 5), output = "summary")
#' @export
simulate_process <- function(family, parameters, design, ..., url = NULL, api_key = NULL) {
  connection <- connect(url, api_key)
  request <- drawing_request("simulate", family, parameters, design, rlang::list2(...), connection$url)
  body <- send(request, connection)
  warned(new_answer("progeny_simulation", request, body, list(data = if (!is.null(body$data)) as_frame(body$data))))
}

#' @rdname simulate_process
#' @param object A fit from [fit_family()] or its siblings. Its server is the default `url`.
#' @param nsim The number of replicates.
#' @param seed The seed of the draws; by default 1.
#' @importFrom stats simulate
#' @export
simulate.progeny_fit <- function(object, nsim = 1, seed = NULL, design, ..., url = NULL, api_key = NULL) {
  if (is_grouped(object)) {
    abort("Each group has its own model. Give one of fit$parameters to simulate_process().")
  }
  if (is.null(object$parameters)) {
    abort("The data leave this model undetermined, so it cannot be simulated. See $warnings.")
  }
  if (missing(design)) {
    abort("Say what to draw in design, a named list. The server's /docs has each family's fields.")
  }
  simulate_process(
    object$family, object$parameters, design, ...,
    replicates = if (!missing(nsim)) nsim, seed = seed, url = url %||% attr(object, "request")$url, api_key = api_key
  )
}

#' @rdname simulate_process
#' @param x A simulation.
#' @export
as.data.frame.progeny_simulation <- function(x, ...) x$data %||% x$tables$summary
