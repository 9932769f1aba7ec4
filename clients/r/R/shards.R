# Small enough for a server's limits on time and cells, with most designs.
largest_default_shard <- 2000

checked_count <- function(value, name) {
  if (!rlang::is_scalar_integerish(value, finite = TRUE) || value < 1) {
    abort(sprintf("%s must be a whole number, at least 1.", name))
  }
  as.double(value)
}

shard_connections <- function(connection, servers) {
  if (length(servers) == 0 || !all(nzchar(servers))) {
    abort("servers must list at least one URL, and no empty one.")
  }
  lapply(servers, function(url) replace(connection, "url", checked_url(url)))
}

split_study <- function(request, shards, servers) {
  options <- request$options
  if (isTRUE(options[["plots"]])) {
    abort("A study in shards has no figures. Leave out plots.")
  }
  total <- checked_count(options[["replicates"]] %||% 1, "replicates")
  first <- checked_count(options[["first_replicate"]] %||% 1, "first_replicate")
  count <- min(checked_count(shards %||% max(2 * servers, ceiling(total / largest_default_shard)), "shards"), total)
  edges <- first + (total * 0:count) %/% count
  lapply(seq_len(count), function(i) {
    change_request(request, first_replicate = edges[i], replicates = edges[i + 1] - edges[i], keep_replicates = TRUE)
  })
}

# Returns each shard's answer, in order.
run_shards <- function(requests, connections, watch) {
  sizes <- vapply(requests, function(request) request$options$replicates, 0)
  answers <- vector("list", length(requests))
  waiting <- seq_along(requests)
  running <- list()
  # Futures cannot be cancelled, but a worker on this machine hangs up when it sees the file.
  stop_file <- tempfile("progeny-stop-")
  on.exit(if (length(running) > 0) file.create(stop_file))
  while (length(waiting) + length(running) > 0) {
    if (length(waiting) > 0 && length(running) < future::nbrOfWorkers()) {
      i <- waiting[1]
      waiting <- waiting[-1]
      connection <- connections[[(i - 1) %% length(connections) + 1]]
      running[[as.character(i)]] <- start_shard(requests[[i]], connection, stop_file)
    } else {
      Sys.sleep(0.05)
    }
    for (name in names(Filter(future::resolved, running))) {
      answers[[as.integer(name)]] <- future::value(running[[name]])
      running[[name]] <- NULL
    }
    watch("replicates", sum(sizes[lengths(answers) > 0]), sum(sizes))
  }
  answers
}

start_shard <- function(request, connection, stop_file) {
  shard <- list(request = request, connection = connection, stop_file = stop_file, parent = Sys.getpid())
  # The shard draws no random numbers here, so its seed is left alone.
  future::future(run_shard(shard), globals = list(run_shard = run_shard, shard = shard), seed = NULL)
}

run_shard <- function(shard) {
  # Under a sequential plan, an interrupt reaches the request itself.
  stop_file <- if (Sys.getpid() != shard$parent) shard$stop_file
  send_watched(shard$request, shard$connection, function(stage, done, total) NULL, stop_file)
}

# Returns a shard's answer with the warnings that hold for it within the whole.
checked_shard <- function(answer, version) {
  answer$warnings <- Filter(function(warning) !warning$code %in% pooled_codes, answer$warnings)
  if (!identical(answer$meta$version, version)) {
    answer$warnings <- c(answer$warnings, list(list(code = "versions_differ", severity = "caution", message = sprintf(
      "This shard ran on version %s and the first on %s, so their draws may differ. Use servers of one version.",
      answer$meta$version, version
    ))))
  }
  answer
}

join_shards <- function(request, answers) {
  first <- answers[[1]]
  answers <- lapply(answers, checked_shard, first$meta$version)
  total <- request$options[["replicates"]] %||% 1
  study <- new_answer("progeny_study", request, first, list(), answers, data.frame(shard = seq_along(answers)))
  replicates <- study$tables$replicates
  replicates$shard <- NULL
  study$tables$shard_summaries <- study$tables$summary
  study$tables$summary <- pooled_summary(study$tables$summary, replicates)
  study$tables$replicates <- if (!isFALSE(request$options[["keep_replicates"]])) replicates

  study$summary <- pooled_sentence(study$tables$summary, total, first$meta$level)
  whole <- list(list(warnings = pooled_warnings(study$tables$summary, total, first$meta$level)))
  study$warnings <- warning_table(c(whole, answers), data.frame(shard = c(NA, seq_along(answers))))
  attr(study, "digest") <- serious_first(c(digest_warnings(whole, no_keys()), attr(study, "digest")))
  study
}
