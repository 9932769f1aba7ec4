example_request <- function(url, family, route) {
  families <- jsonlite::parse_json(fetch(url, "/v1/families"))$families
  examples <- Find(function(entry) entry$name == family, families)$examples
  Find(function(example) grepl(route, example$route), examples)$request
}

fitters <- list(
  "epidemic" = fit_epidemic, "immigration-death" = fit_immigration_death, "galton-watson" = fit_galton_watson,
  "markovian-binary-tree" = fit_markovian_binary_tree, "stage-structured" = fit_stage_structured,
  "population-counts" = fit_population_counts, "transmission-chains" = fit_transmission_chains
)

for (family in names(fitters)) {
  test_that(paste(family, "gives what plain HTTP gives, and its parameters return to the bit"), {
    url <- server()
    request <- example_request(url, family, "estimate")
    json <- jsonlite::toJSON(request, auto_unbox = TRUE, digits = NA, null = "null")
    text <- fetch(url, paste0("/v1/estimate/", family), json)
    expected <- jsonlite::fromJSON(text)
    natural <- jsonlite::fromJSON(json)
    data <- if (is.character(natural$data)) natural$data else as.data.frame(natural$data, optional = TRUE)
    fit <- quietly(fitters[[family]](data, !!!natural[names(natural) != "data"], url = url))

    expect_identical(coef(fit), setNames(as.double(expected$estimates$estimate), expected$estimates$term))
    expect_identical(unname(confint(fit)[, 2]), as.double(expected$estimates$upper))
    expect_identical(lapply(fit$tables, nrow), lapply(expected$tables, NROW))
    expect_identical(nrow(glance(fit)), 1L)
    expect_output(print(summary(fit)), expected$estimates$term[1])

    parameters <- sub("(?s).*\"parameters\":(.*?),\"warnings\":.*", "\\1", text, perl = TRUE)
    design <- example_request(url, family, "simulate")$design
    drawn <- jsonlite::fromJSON(fetch(url, "/v1/simulate", sprintf(
      "{\"family\":\"%s\",\"parameters\":%s,\"design\":%s,\"seed\":7}",
      family, parameters, jsonlite::toJSON(design, auto_unbox = TRUE, digits = NA)
    )))
    expect_equal(quietly(simulate(fit, seed = 7, design = design))$data, drawn$data, tolerance = 0)
    sent <- jsonlite::parse_json(to_json(fit$parameters, "parameters"))
    expect_identical(unlist(sent), unlist(jsonlite::parse_json(parameters)))
  })
}

test_that("matrices go by rows, and they and lists of one come back as they went", {
  two_phases <- list(
    initial = c(1, 0), d0 = rbind(c(-3, 1), c(0, -2)), d1 = rbind(c(1, 0), c(0, 0.5)), death_rates = c(1, 1.5)
  )
  one_phase <- list(initial = 1, d0 = matrix(-3), d1 = matrix(2), death_rates = 1)
  for (model in list(two_phases, one_phase, list(death_rates = 1 / 3, birth_rates = 0.1 + 0.2))) {
    fit <- quietly(fit_markovian_binary_tree(parameters = model, url = server()))
    expect_identical(fit$parameters[names(model)], model)
    again <- quietly(fit_markovian_binary_tree(parameters = fit$parameters, url = server()))
    expect_identical(again$estimates, fit$estimates)
  }
})

test_that("a named vector of one is an object, unless its name only repeats its key", {
  model <- list(types = "adult", laws = data.frame(from = "adult", to = "adult", poisson_mean = 1.2))
  design <- list(population = c(adult = 2), steps = 1)
  drawn <- simulate_process("galton_watson", model, design, output = "summary", url = server())
  expect_identical(drawn$tables$summary$mean[1], 2)
  theta <- coef(fit_flu())["theta"]
  fit <- quietly(fit_family("epidemic", parameters = list(theta = theta, a = 1), url = server()))
  expect_identical(coef(fit)["theta"], theta)
})

test_that("a simulation can be fitted", {
  drawn <- simulate_process("immigration-death", rates, list(steps = 2000), url = server())
  death_rate <- subset(quietly(fit_immigration_death(drawn, url = server()))$estimates, term == "death_rate")
  expect_lt(abs(death_rate$estimate - 0.5), 4 * death_rate$std_error)
})

test_that("no tables is not the default", {
  expect_length(fit_flu(tables = character())$tables, 0)
  expect_gt(length(fit_flu(tables = NULL)$tables), 0)
})
