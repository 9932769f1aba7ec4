study <- function(..., url = server()) {
  quietly(progeny::run_study("immigration-death", rates, list(steps = 30), seed = 5, ..., url = url))
}

test_that("the joined replicates of two workers and two servers equal one server's", {
  skip_if_not_installed("future")
  urls <- c(server(), keyed_server())
  whole <- study(replicates = 23, first_replicate = 100, keep_replicates = TRUE)
  before <- studies(urls[2], 200)
  future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(future::sequential))
  split <- study(replicates = 23, first_replicate = 100, shards = 5, servers = urls, api_key = key)

  expect_identical(split$tables$replicates, whole$tables$replicates)
  expect_equal(split$tables$summary, whole$tables$summary, tolerance = 1e-12)
  expect_identical(subset(split$tables$shard_summaries, term == "death_rate")$replicates, c(4, 5, 4, 5, 5))
  expect_true(eventually(function() studies(urls[2], 200) == before + 2))
  expect_output(print(split), "5 shards")

  error <- tryCatch(study(estimate = list(methd = "counts"), replicates = 4, shards = 2), error = identity)
  expect_s3_class(error, "progeny_invalid")
  expect_length(grepRaw(key, serialize(list(split, error), NULL), fixed = TRUE), 0)
})

test_that("shards never outnumber replicates", {
  skip_if_not_installed("future")
  split <- study(replicates = 2, shards = 10)
  expect_identical(unique(split$tables$replicates$replicate), c(1, 2))
  expect_error(figures(split), "no figures")
})

test_that("a split that makes no sense is refused", {
  skip_if_not_installed("future")
  expect_error(study(shards = 0), "shards must be")
  expect_error(study(shards = 2, replicates = 2.5), "replicates must be")
  expect_error(study(servers = character()), "at least one URL")
  expect_error(study(shards = 2, plots = TRUE), "no figures")
})

test_that("servers of two versions are noticed", {
  request <- attr(study(replicates = 2, keep_replicates = TRUE), "request")
  answers <- rep(list(send(request)), 2)
  answers[[2]]$meta$version <- "9.9.9"
  quietly(expect_warning(warned(join_shards(request, answers)), "shard = 2.*9.9.9", class = "progeny_versions_differ"))
})

test_that("the pooled summary and its warnings are one request's, however many fits fail", {
  skip_if_not_installed("future")
  for (arrivals in c(10, 0.1, 1e-9)) {
    run <- function(...) {
      quietly(run_study(
        "immigration-death", list(arrival_rate = arrivals, death_rate = 0.5), list(steps = 4),
        replicates = 150, keep_replicates = FALSE, ..., url = server()
      ))
    }
    whole <- run()
    split <- run(shards = 7)
    # Equal to the bit, unless the processor fuses a product with a sum.
    expect_equal(split$tables$summary, whole$tables$summary, tolerance = if (R.version$arch == "x86_64") 0 else 1e-9)
    expect_identical(split$summary, whole$summary)
    expect_setequal(split$warnings$code, whole$warnings$code)
    expect_null(split$tables$replicates)
  }
})
