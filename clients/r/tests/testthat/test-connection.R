test_that("settings come from the environment", {
  withr::local_envvar(PROGENY_URL = "")
  expect_identical(checked_url(NULL), "http://127.0.0.1:8080")
  withr::local_envvar(PROGENY_URL = paste0(keyed_server(), "/"), PROGENY_API_KEY = "")
  rm(list = ls(session_keys), envir = session_keys)
  expect_error(fit_flu(url = NULL), class = "progeny_unauthorized")
  withr::local_envvar(PROGENY_API_KEY = paste0(key, "\n"))
  expect_s3_class(fit_flu(url = NULL), "progeny_fit")
})

test_that("the key is in no result and no error", {
  holds_key <- function(x) length(grepRaw(key, serialize(x, NULL), fixed = TRUE)) > 0
  url <- keyed_server()
  fit <- fit_flu(url = url, api_key = key)
  expect_false(holds_key(fit))
  expect_gt(nrow(figures(fit)), 0)

  stopped <- server("stopped")
  servers$stopped$process$kill()
  cases <- list(
    progeny_unreachable = c(stopped, key), progeny_unauthorized = c(url, paste0(key, "x")),
    progeny_invalid = c(url, paste0(key, "\n", key)), progeny_invalid = c(key, ""),
    progeny_invalid = c(sub("//", paste0("//me:", key, "@"), url), "")
  )
  for (i in seq_along(cases)) {
    error <- tryCatch(fit_flu(url = cases[[i]][1], api_key = cases[[i]][2]), error = identity)
    expect_s3_class(error, names(cases)[i])
    expect_false(holds_key(error))
  }
})

test_that("a problem is an error with its faults", {
  error <- expect_error(fit_flu(c(1, -2, 3, -4)), "row 2.*row 4", class = "progeny_invalid")
  expect_identical(error$errors$row, c(2, 4))
  expect_equal(error$status, 422)
  expect_error(fit_flu(windw = 7), "window", class = "progeny_error")
})

test_that("429 and 503 are retried as asked", {
  url <- server()
  requests <- local_script(list(
    answer(200, "text/event-stream", sprintf("event: error\ndata: %s\n\n", problem_text(429))),
    answer(429, "application/problem+json", problem_text(429), "Retry-After: 0"),
    answer(503, "text/html", "<html>", "Retry-After: Wed, 21 Oct 2015 07:28:00 GMT"),
    NULL # the real server
  ))
  expect_s3_class(fit_flu(url = url), "progeny_fit")
  expect_identical(requests(), 4)
  expect_identical(retry_seconds("7", otherwise = 1), 7)
  expect_identical(retry_seconds("soon", otherwise = 1), 1)
  expect_gt(retry_seconds("Thu, 01 Jan 2037 00:00:00 GMT", otherwise = 1), 1e6)
})

test_that("retries end", {
  url <- server()
  withr::local_options(progeny.retries = 2)
  cases <- list(
    list(answer(429, "application/problem+json", problem_text(429), "Retry-After: 0"), "progeny_busy", 3),
    list(answer(503, "application/problem+json", problem_text(503), "Retry-After: 86400"), "progeny_busy", 1),
    list(answer(502, "text/html", "<html>", "Retry-After: 0"), "progeny_unexpected_answer", 3),
    list(answer(413, "text/html", "<html>"), "progeny_too_large", 1),
    list(answer(504, "application/problem+json", problem_text(504)), "progeny_busy", 1),
    list(answer(200, "text/html", "<html>Sign in"), "progeny_unexpected_answer", 1),
    list(answer(200, "text/event-stream", "event: result\ndata: {\"family\":"), "progeny_unreachable", 1)
  )
  for (case in cases) {
    requests <- local_script(rep(case[1], 5))
    expect_error(fit_flu(url = url), class = case[[2]])
    expect_identical(requests(), case[[3]])
  }
})

test_that("silence at the default address points to a private server", {
  expect_error(abort_unreachable(default_url, "refused"), "local_server()", fixed = TRUE)
})

test_that("progress is reported, and R's random numbers are left alone", {
  url <- server()
  study <- function() quietly(run_study("immigration-death", rates, list(steps = 20), replicates = 30, url = url))
  last <- NULL
  withr::local_seed(1)
  state <- .Random.seed
  withr::with_options(list(progeny.progress = function(stage, done, total) last <<- c(done, total)), study())
  expect_equal(last, c(30, 30))
  expect_identical(.Random.seed, state)

  withr::local_options(progeny.progress = TRUE, cli.progress_show_after = 0, cli.dynamic = FALSE)
  shown <- capture_messages(with_progress(function(watch) {
    watch("replicates", 10, 30)
    cli::cli_progress_update(.envir = parent.frame(), force = TRUE)
  }))
  expect_match(shown, "replicates 10/30", all = FALSE)
})

for (shards in list(NULL, 2)) {
  test_that(paste("an interrupt stops the server's work, with", length(shards) * 2, "shards"), {
    url <- server()
    left <- studies(url, 499)
    outcome <- withr::local_tempfile()
    # The caller lives on, as a session does, so that its exit is not what closes the socket.
    caller <- callr::r_bg(function(url, rates, shards, outcome) {
      options(progeny.progress = TRUE, parallelly.maxWorkers.localhost = Inf)
      if (!is.null(shards)) future::plan(future::multicore, workers = 2)
      tryCatch(
        progeny::run_study("immigration-death", rates, list(steps = 500), replicates = 4e4, shards = shards, url = url),
        interrupt = function(condition) file.create(outcome)
      )
      Sys.sleep(120)
    }, list(url, rates, shards, outcome))
    withr::defer(caller$kill_tree())
    expect_true(eventually(function() busy(url)))
    Sys.sleep(0.5)
    caller$interrupt()
    expect_true(eventually(function() file.exists(outcome)))
    expect_true(eventually(function() !busy(url) && studies(url, 499) > left))
  })
}
