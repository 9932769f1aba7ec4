test_that("the likelihood agrees with glm's", {
  fit <- quietly(fit_epidemic(counts[-(1:3)], a = 1, url = server()))
  reference <- glm(counts[-(1:4)] ~ 1, poisson, offset = log(counts[4:13]))
  expect_equal(logLik(fit), logLik(reference))
  expect_equal(c(AIC(fit), BIC(fit), nobs(fit)), c(AIC(reference), BIC(reference), nobs(reference)))
  expect_equal(unlist(glance(fit)[c("logLik", "AIC")]), c(logLik = logLik(reference), AIC = AIC(reference)))
})

test_that("another level is fitted again", {
  fit <- fit_flu()
  expected <- fit_flu(level = 0.8)
  expect_identical(confint(fit, level = 0.8), confint(expected))
  expect_identical(dimnames(confint(fit, 2:1)), list(c("reproduction_number", "theta"), c("2.5 %", "97.5 %")))
  expect_identical(tidy(fit, conf.level = 0.8)$conf.low, expected$estimates$lower)
  expect_named(tidy(fit, conf.int = FALSE), c("term", "estimate", "std.error"))
  expect_error(confint(fit, "R"), "reproduction_number")
})

test_that("groups keep their labels and types", {
  alone <- fit_flu(window = 7)
  labellings <- list(
    c("North", "Zo\u00eb \"\\ \t<b>"), c("2", "1"), c("007", "NA"), c("North", NA), c(TRUE, FALSE), c(0.1, 1e5),
    c(3L, NA), as.Date(c("2021-01-01", "2020-01-01")), ordered(c("high", "low"), c("low", "mid", "high")),
    c("a", iconv("Zo\u00eb", "UTF-8", "latin1"))
  )
  for (labels in labellings) {
    fit <- fit_flu(stacked(labels), by = "region", window = 7)
    expect_identical(glance(fit)$region, labels)
    expect_identical(unique(fit$tables$windows$region), labels)
    expect_identical(head(fit$estimates[-1], nrow(alone$estimates)), alone$estimates)
    expect_identical(fit$parameters[[1]], alone$parameters)
  }
})

test_that("a failed group is reported and the rest kept", {
  data <- stacked(c("a", "b", "c"))
  data$cases[20] <- -1
  quietly(expect_warning(
    fit <- fit_epidemic(data, serial_interval = serial, by = "region", url = server()),
    "region = b: This group has no fit",
    class = "progeny_group_failed"
  ))
  expect_identical(fit$errors$region, "b")
  expect_named(fit$parameters, c("a", "c"))
  expect_named(coef(fit), c("region", "term", "estimate"))
  expect_identical(confint(fit, "theta", level = 0.9)$region, c("a", "c"))
  expect_match(tail(figures(fit)$title, 1), "^region = c: ")
  expect_output(print(summary(fit)), "Fitted 2 of 3 groups")
  expect_error(logLik(fit), "glance")
  expect_error(simulate(fit, design = list()), "its own model")
  expect_output(print(summary(fit_flu(replace(data, "cases", -1), by = "region"))), "Fitted 0 of 3 groups")
})

test_that("a group column does not hide a result column", {
  expect_named(coef(fit_flu(stacked(c("spring", "autumn"), "term"), by = "term")), c("group_term", "term", "estimate"))
})

test_that("many groups give one warning of a kind", {
  data <- setNames(stacked(letters[1:5]), c("date", "zzz", "region"))
  messages <- capture_warnings(fit <- fit_epidemic(data, serial_interval = serial, by = "region", url = server()))
  expect_length(grep("4 more like it.*column_guessed", messages), 1)
  expect_identical(subset(fit$warnings, code == "column_guessed")$region, letters[1:5])
})

test_that("plot draws a page for each figure of the request", {
  skip_if_not_installed("rsvg")
  fit <- fit_flu(window = 7)
  expect_identical(figures(fit), figures(fit_flu(window = 7, plots = TRUE)))
  folder <- withr::local_tempdir()
  drawn <- withr::with_pdf(file.path(folder, "%d.pdf"), expect_silent(plot(fit)), onefile = FALSE)
  expect_gt(nrow(drawn), 0)
  expect_length(dir(folder), nrow(drawn))
  expect_error(plot(fit, "no such"), drawn$name[1])
})

test_that("simulations and studies print and have figures", {
  for (run in list(simulate_process, run_study)) {
    result <- quietly(run("immigration-death", rates, list(steps = 30), replicates = 20, url = server()))
    expect_output(print(result), "immigration-death")
    expect_gt(nrow(as.data.frame(result)), 1)
    expect_match(figures(result, 1)$svg, "^<svg")
  }
})

test_that("simulate takes nsim, and refuses an undetermined model", {
  fit <- quietly(fit_immigration_death(counts, url = server()))
  expect_identical(unique(simulate(fit, 3, design = list(steps = 2))$data$replicate), c(1, 2, 3))
  expect_identical(unique(simulate(fit, replicates = 2, design = list(steps = 2))$data$replicate), c(1, 2))
  expect_error(simulate(quietly(fit_immigration_death(rep(0, 4), url = server())), design = list()), "undetermined")
})
