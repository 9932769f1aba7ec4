skip_if(Sys.getenv("PROGENY_BINARY") == "", "PROGENY_BINARY does not name a server")

answers <- function(url) !inherits(try(fetch(url, "/readyz"), silent = TRUE), "try-error")

test_that("a private server is the default, with a key of its own, until it is stopped", {
  withr::local_envvar(PROGENY_URL = server(), PROGENY_BASE_PATH = "/shared")
  withr::local_seed(1)
  state <- .Random.seed
  own <- local_server()
  withr::defer(own$stop())
  expect_identical(.Random.seed, state)
  expect_identical(local_server()$url, own$url)
  expect_no_match(own$url, "shared")
  fit <- fit_flu(url = NULL)
  expect_identical(attr(fit, "request")$url, own$url)
  expect_length(grepRaw(session_keys[[own$url]], serialize(list(fit, own), NULL), fixed = TRUE), 0)
  expect_error(fetch(own$url, "/v1/families"), "401")
  withr::with_envvar(c(http_proxy = keyed_server(), no_proxy = "", NO_PROXY = ""), expect_gt(nrow(figures(fit)), 0))

  other <- local_server("--max-body=1KiB")
  expect_false(answers(own$url))
  expect_error(fit_flu(rep(counts, 50), url = NULL), class = "progeny_too_large")
  other$stop()
  expect_false(answers(other$url))
  expect_identical(checked_url(NULL), server())
})

test_that("it ends when its session is killed", {
  session <- callr::r_session$new(wait_timeout = 60000)
  withr::defer(session$kill())
  url <- session$run(function() progeny::local_server()$url)
  expect_true(answers(url))
  tools::pskill(session$get_pid(), tools::SIGKILL)
  expect_true(eventually(function() !answers(url)))
})

test_that("a failure to start is explained", {
  expect_error(local_server("--workers=-1"), "did not start.*--workers", class = "progeny_not_started")
  withr::local_envvar(PROGENY_BINARY = tempfile())
  expect_error(local_server(), "PROGENY_BINARY names no program", class = "progeny_not_started")
})
