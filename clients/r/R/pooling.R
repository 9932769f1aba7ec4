# The summary of a whole study, from its shards' answers. It repeats the server's arithmetic step by step.

# The first four moments of the known values, by the updates of Pebay (2008).
moments <- function(values) {
  n <- mean <- m2 <- m3 <- m4 <- 0
  for (value in values[is.finite(values)]) {
    n <- n + 1
    step <- (value - mean) / n
    square <- step * step * n * (n - 1)
    mean <- mean + step
    m4 <- m4 + (square * step * step * (n * n - 3 * n + 3) + 6 * step * step * m2 - 4 * step * m3)
    m3 <- m3 + (square * step * (n - 2) - 3 * step * m2)
    m2 <- m2 + square
  }
  sd <- if (n > 1) sqrt(m2 / (n - 1)) else NA
  list(
    mean = if (n > 0) mean else NA, sd = sd, mean_error = sd / sqrt(n),
    skewness = sqrt(n) * m3 / (m2 * sqrt(m2)), kurtosis = n * m4 / (m2 * m2)
  )
}

share_error <- function(share, count) sqrt(share * (1 - share) / count)

pooled_summary <- function(shards, replicates) {
  as_frame(lapply(unique(shards$term), function(term) {
    c(list(term = term), pooled_measures(shards[shards$term == term, ], replicates[replicates$term == term, ]))
  }))
}

pooled_measures <- function(shards, replicates) {
  fitted <- replicates[!is.na(replicates$estimate), ]
  of <- lapply(fitted[c("true", "estimate", "std_error", "lower", "upper")], moments)
  differences <- fitted$estimate - fitted$true
  errors <- moments(differences)
  mse <- moments(differences * differences)$mean
  # Coverage comes from the shards' counts, since a replicate's row does not tell an infinite truth from none.
  intervals <- sum(shards$intervals)
  coverage <- sum(round(shards$coverage * shards$intervals), na.rm = TRUE) / intervals
  measures <- c(
    true = if (nrow(fitted) > 0) of$true$mean else shards$true[1], mean = of$estimate$mean, bias = errors$mean,
    sd = of$estimate$sd, rmse = sqrt(mse), skewness = of$estimate$skewness, kurtosis = of$estimate$kurtosis,
    mean_std_error = of$std_error$mean, coverage = coverage, coverage_mc_error = share_error(coverage, intervals),
    replicates = nrow(replicates), failed = nrow(replicates) - nrow(fitted), intervals = intervals,
    mse = mse, bias_mc_error = errors$mean_error, mean_lower = of$lower$mean, mean_upper = of$upper$mean
  )
  as.list(replace(measures, !is.finite(measures), NA))
}
