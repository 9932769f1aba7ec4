test_that("every form of table gives the same dated answer", {
  expected <- fit_flu(window = 7)$tables$windows
  expect_identical(max(expected$end), as.Date("2024-03-14"))
  path <- withr::local_tempfile(fileext = ".csv")
  write.csv2(outbreak, path)
  dated <- function(date) replace(outbreak, "date", list(date))
  days <- format(outbreak$date)
  odd <- cbind(outbreak, ratio = Inf, lag = outbreak$date - outbreak$date[3])
  odd$notes <- rep(list(list(a = 1), 2), 7)
  odd$scaled <- cbind(counts / 7, 1)
  forms <- list(
    path = path, text = paste(readLines(path), collapse = "\n"), list = as.list(outbreak), odd = odd,
    factors = data.frame(date = factor(days), cases = factor(counts)), shuffled = outbreak[14:1, ],
    east_of_utc = dated(as.POSIXct(days, tz = "Pacific/Auckland")),
    change_of_clocks = dated(as.POSIXlt(days, tz = "America/New_York")),
    evenings = dated(as.POSIXct(paste(days, "18:00"), tz = "UTC")),
    row_names = data.frame(cases = counts, row.names = days), named = setNames(counts, days),
    table = table(factor(rep(days, counts), levels = days))
  )
  for (form in names(forms)) {
    expect_identical(fit_flu(forms[[form]], window = 7L)$tables$windows, expected, label = form)
  }
})

test_that("a bare series is read", {
  for (series in list(counts, as.integer(counts), ts(counts, start = 1990), cbind(cases = counts))) {
    expect_identical(coef(fit_flu(series)), coef(fit_flu()))
  }
})

test_that("dates are options too", {
  for (start in list(as.Date("2024-03-08"), as.POSIXct("2024-03-08", tz = "Asia/Tokyo"), list(as.Date("2024-03-08")))) {
    expect_identical(fit_flu(phase_starts = start)$tables$phases$start[2], as.Date("2024-03-08"))
  }
})

test_that("times of day survive", {
  times <- as.POSIXct("2024-03-01", tz = "UTC") + 3600 * 6 * (0:13)
  fit <- quietly(fit_immigration_death(
    data.frame(time = times, count = counts),
    forecast_times = max(times) + 3600 * c(6, 18), url = server()
  ))
  expect_identical(fit$tables$forecast$time, max(times) + 3600 * c(6, 18))
})

test_that("a missing count is not zero, and infinity is not missing", {
  for (cases in list(replace(counts, 6, NA), replace(counts, 6, NaN), factor(replace(counts, 6, NA)))) {
    error <- expect_error(fit_flu(data.frame(date = outbreak$date, cases = cases)), class = "progeny_invalid")
    expect_identical(error$errors$row, 6)
  }
  expect_error(fit_flu(replace(counts, 6, Inf), missing = "zero"), "Inf")
  expect_error(fit_flu(level = Inf), "level")
})

test_that("dropped rows of an undated frame are noticed", {
  expect_true("time_assumed" %in% fit_flu(subset(outbreak["cases"], cases > 0))$warnings$code)
})

test_that("no digit is lost, whatever the session's options", {
  withr::local_options(OutDec = ",", scipen = -5, digits = 3)
  weights <- withr::with_seed(1, runif(200)) * 10^-(0:199)
  fit <- quietly(fit_epidemic(parameters = list(theta = pi, a = weights), seed = 2^53, url = server()))
  expect_identical(fit$parameters[c("theta", "a")], list(theta = pi, a = weights))
  expect_identical(fit$meta$seed, 2^53)
})

test_that("a large table is compressed and read", {
  fit <- quietly(fit_epidemic(data.frame(time = 1:40000, cases = 5), a = 1, tables = list(), url = server()))
  expect_identical(fit$meta$input$rows, 40000)
})

test_that("what cannot be sent is named", {
  expect_error(fit_flu(prior = list(mean = as.difftime(1, units = "weeks"))), "prior\\$mean is a difftime")
  expect_error(fit_flu(prior = c(mean = 1, 2)), "Some items of prior have no name")
  expect_error(fit_flu(outbreak, 7), "needs a name")
  expect_error(fit_flu(cbind(outbreak, cases = 1)), "two columns named \"cases\"")
  expect_error(fit_flu("no-such-file.csv"), "There is no file")
  expect_error(fit_family("../study", counts, url = server()), "name of a family")
})
