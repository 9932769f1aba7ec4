#' Fit a branching or population process
#'
#' Each function sends a table to the server, and returns the fit. `fit_family()` takes the family by name, so it
#' also reaches one that is newer than this package.
#'
#' * `fit_epidemic()`: the reproduction number, from case counts. Give `serial_interval`, or `a`.
#' * `fit_immigration_death()`: arrival and death rates, from repeated counts or tracked individuals.
#' * `fit_galton_watson()`: the growth and extinction risk of a population of several types.
#' * `fit_markovian_binary_tree()`: mortality and fertility by age, from life histories or a table of rates.
#' * `fit_stage_structured()`: the life cycle of a plant with a seed bank, from counts of its stages.
#' * `fit_population_counts()`: a population's trend and risk of decline, from its yearly totals.
#' * `fit_transmission_chains()`: R and superspreading, from secondary cases, chain sizes or who infected whom. With
#'   dated pairs, `$fit$serial_interval` goes to `fit_epidemic()` as it is.
#'
#' @param data A data frame; a vector, `ts` or one-way `table` of counts; a projection matrix; a
#'   simulation; or the path of a CSV, JSON or xlsx file. Leave it out to evaluate `parameters` alone.
#' @param ... Named options: the family's own, and `columns`, `where`, `ignore`, `by`, `method`, `level`, `seed`,
#'   `tables`, `plots` and `parameters`. The server lists them at `/docs`, and refuses one that it does not know.
#'   Named vectors and named lists are the same to it.
#' @param url The server, with its base path if any. By default that of [local_server()], then `PROGENY_URL`,
#'   then `http://127.0.0.1:8080`.
#' @param api_key By default the key last given for this server in this session, then `PROGENY_API_KEY`.
#' @param family The name of a family, such as `"galton-watson"`.
#'
#' @return A `progeny_fit`, which is a list of:
#' * `summary`: the main finding, in plain words.
#' * `estimates`: a data frame of `term`, `estimate`, `std_error`, `lower`, `upper` and the kind of `interval`.
#' * `fit`: `n`, `log_likelihood`, `aic`, `converged`, and the family's own figures.
#' * `tables`: a list of data frames.
#' * `parameters`: the model, as [simulate_process()] takes it; `NULL` if the data leave it undetermined.
#' * `warnings`: a data frame of `code`, `message`, `rows` and `severity`.
#' * `family`, `method` and `meta`, whose `input$reading` says what the data were taken to be.
#'
#' With `by`, every data frame starts with the group columns, `fit` has a row and `parameters` an item for each group,
#' and `errors` lists the groups that have no fit.
#'
#' @seealso [coef.progeny_fit()], [tidy.progeny_fit()], [simulate.progeny_fit()], [plot.progeny_answer()], and
#'   [progeny-package] for settings, errors and warnings.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' outbreak <- data.frame(date = as.Date("2024-03-01") + 0:7, cases = c(1, 2, 2, 5, 6, 9, 13, 12))
#' fit <- fit_epidemic(outbreak, serial_interval = c(mean = 2.6, sd = 1.5), horizon = 3)
#' fit
#' fit$tables$forecast
#' @export
fit_family <- function(family, data = NULL, ..., url = NULL, api_key = NULL) {
  connection <- connect(url, api_key)
  family <- family_name(family)
  data <- as_data(if (family == "galton-watson") with_stage_names(data) else data)
  request <- data_request(paste0("estimate/", family), data, rlang::list2(...), connection$url)
  body <- send(request, connection)
  if (is.null(body$groups)) {
    return(warned(new_fit(request, body)))
  }
  warned(new_grouped_fit(request, body, group_keys(pluck(body$groups, "group"), data)))
}

fitter <- function(family) {
  force(family)
  function(data = NULL, ..., url = NULL, api_key = NULL) {
    fit_family(family = family, data = data, ..., url = url, api_key = api_key)
  }
}

#' @rdname fit_family
#' @export
fit_epidemic <- fitter("epidemic")

#' @rdname fit_family
#' @export
fit_immigration_death <- fitter("immigration-death")

#' @rdname fit_family
#' @export
fit_galton_watson <- fitter("galton-watson")

#' @rdname fit_family
#' @export
fit_markovian_binary_tree <- fitter("markovian-binary-tree")

#' @rdname fit_family
#' @export
fit_stage_structured <- fitter("stage-structured")

#' @rdname fit_family
#' @export
fit_population_counts <- fitter("population-counts")

#' @rdname fit_family
#' @export
fit_transmission_chains <- fitter("transmission-chains")
