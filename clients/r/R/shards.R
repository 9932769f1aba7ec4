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
  keep <- options[["keep_replicates"]] %||% TRUE
  lapply(seq_len(count), function(i) {
    change_request(request, first_replicate = edges[i], replicates = edges[i + 1] - edges[i], keep_replicates = keep)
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

join_shards <- function(request, answers) {
  first <- answers[[1]]
  answers <- lapply(answers, function(answer) {
    if (!identical(answer$meta$version, first$meta$version)) {
      answer$warnings <- c(answer$warnings, list(list(code = "versions_differ", message = sprintf(
        "This shard ran on version %s and the first on %s, so their draws may differ. Use servers of one version.",
        answer$meta$version, first$meta$version
      ))))
    }
    answer
  })
  first$summary <- sprintf(
    "Ran %.0f replicates in %d shards. Each row of the summary describes one shard alone.",
    request$options[["replicates"]] %||% 1, length(answers)
  )
  study <- new_answer("progeny_study", request, first, list(), answers, data.frame(shard = seq_along(answers)))
  if (!is.null(study$tables$replicates)) {
    study$tables$replicates$shard <- NULL
  }
  study
}
