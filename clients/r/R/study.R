#' Study a design by simulating and refitting
#'
#' Measures the bias, spread and coverage of the estimates that a planned design would give.
#'
#' With `shards` or `servers`, the study is split by `first_replicate` over the current [future::plan()]. A replicate
#' depends only on the seed and its number, so the joined replicates equal those of one request. The first failure, or
#' an interrupt, stops the other shards; one that a worker on another machine has begun runs to its end.
#'
#' @inheritParams simulate_process
#' @param ... Named options: `estimate`, a list of the options of each refit; `replicates`, `first_replicate`, `seed`,
#'   `level`, `keep_replicates` and `plots`.
#' @param shards How many requests to split the study into. With `servers`, the default is two for each, or more to
#'   keep a shard to 2000 replicates.
#' @param servers The URLs that the shards go to, in turn, all with the same key. By default, `url`.
#'
#' @return A `progeny_study`: a list with `tables`, `summary`, `warnings` and `meta`. `tables$summary`, which
#'   `as.data.frame()` gives, has a row for each term. After a split, `tables$summary` and `tables$replicates` are
#'   those of one request. Each other table has the rows of every `shard`, and `shard_summaries` their own summaries.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' run_study("immigration-death", list(arrival_rate = 10, death_rate = 0.5), list(steps = 50), replicates = 100)
#' @export
run_study <- function(family, parameters, design, ..., shards = NULL, servers = NULL, url = NULL, api_key = NULL) {
  connection <- connect(url, api_key)
  request <- drawing_request("study", family, parameters, design, rlang::list2(...), connection$url)
  if (is.null(shards) && is.null(servers)) {
    return(warned(new_answer("progeny_study", request, send(request, connection), list())))
  }
  rlang::check_installed("future", "to split a study.")
  connections <- shard_connections(connection, servers %||% connection$url)
  requests <- split_study(request, shards, length(connections))
  answers <- with_progress(function(watch) run_shards(requests, connections, watch))
  warned(join_shards(request, answers))
}

#' @rdname run_study
#' @param x A study.
#' @export
as.data.frame.progeny_study <- function(x, ...) x$tables$summary
