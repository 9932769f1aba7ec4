totals <- data.frame(year = 2001:2010, count = c(120, 104, 111, 87, 90, 71, 64, 66, 50, 41))

printed <- function(x) gsub("\\s+", " ", paste(capture.output(print(x)), collapse = " "))

test_that("a printed fit says how the table was read", {
  for (fit in list(fit_flu(), fit_flu(stacked(c("a", "b")), by = "region"))) {
    expect_gt(nchar(fit$meta$input$reading), 0)
    expect_match(printed(fit), fit$meta$input$reading, fixed = TRUE)
    expect_match(printed(summary(fit)), fit$meta$input$reading, fixed = TRUE)
  }
})

test_that("a serious warning comes first, and hides behind no milder one", {
  body <- send(attr(fit_flu(stacked(c("a", "b", "c")), by = "region"), "request"))
  severities <- c("note", "caution", "serious")
  for (i in 1:3) {
    body$groups[[i]]$result$warnings <- list(list(code = "odd", severity = severities[i], message = "Look."))
  }
  fit <- new_grouped_fit(list(), body, data.frame(region = c("a", "b", "c")))
  expect_identical(fit$warnings$severity, severities)
  expect_match(printed(fit), "1 of them gave a serious.*\\(serious\\): region = c.*\\(caution\\).*\\(note\\)")
  first <- tryCatch(warned(fit), warning = identity)
  expect_s3_class(first, "progeny_serious")
  expect_identical(first$severity, "serious")
})

test_that("a table is inspected", {
  found <- inspect_data(totals, url = server())
  expect_identical(found$columns$name, c("year", "count"))
  expect_identical(found$candidates$family[1], "population-counts")
  expect_identical(found$candidates$columns[[1]][["time"]], "year")
  expect_match(printed(found), found$candidates$reading[1], fixed = TRUE)
  expect_equal(inspect_data(totals, where = list(year = 2001:2002), url = server())$rows, 2)
  expect_match(printed(inspect_data("remark\na\nb\n", url = server())), "No family")
})

test_that("a refusal has the columns and a suggestion", {
  error <- expect_error(fit_stage_structured(totals, url = server()), class = "progeny_invalid")
  expect_identical(error$columns, c("year", "count"))
  expect_identical(error$suggestion$family, "population-counts")
})

test_that("where takes values as the frame has them", {
  kinds <- list(
    c("Ohio", "Utah"), factor(c("b", "a")), c(0.1, 2), c(TRUE, FALSE), c(NA, "Utah"), as.Date("2020-01-01") + 0:1
  )
  for (labels in kinds) {
    expect_identical(coef(fit_flu(stacked(labels), where = list(region = labels[1]))), coef(fit_flu()))
  }
  expect_identical(coef(fit_flu(stacked(c("a", "b")), where = c(region = "a"))), coef(fit_flu()))
})

test_that("a projection matrix keeps its direction", {
  entries <- rbind(c(0, 0, 1.45), c(0.5, 0.45, 0), c(0, 0.27, 0.87))
  stable <- Re(eigen(entries)$vectors[, 1])
  stages <- c("chick", "young", "adult")
  for (names in list(list(stages, stages), list(1:3, 1:3), list(stages, NULL), NULL)) {
    fit <- quietly(fit_galton_watson(`dimnames<-`(entries, names), url = server()))
    expect_equal(fit$tables$types$stable_share, stable / sum(stable))
  }
})

test_that("a serial interval goes from chains to epidemic", {
  onset <- as.Date("2024-03-01") + cumsum(c(0, 3, 4, 5, 6, 4, 7, 5, 3, 8, 5, 4, 6))
  pairs <- data.frame(case = 1:13, infector = c(NA, 1:12), onset = onset)
  interval <- quietly(fit_transmission_chains(pairs, url = server()))$fit$serial_interval
  grouped <- quietly(fit_transmission_chains(cbind(pairs, region = "a"), by = "region", url = server()))
  expect_identical(grouped$fit$serial_interval[[1]], interval)
  width <- function(given) {
    diff(confint(quietly(fit_epidemic(counts, serial_interval = given, url = server())))["reproduction_number", ])
  }
  expect_gt(width(interval), width(interval[c("mean", "sd")]))
})
