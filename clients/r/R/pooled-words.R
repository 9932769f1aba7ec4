# What the server would say of a pooled study, in its words.

# What a shard says of these does not hold for the whole.
pooled_codes <- c("few_replicates", "low_coverage")

# Describes the first term that has estimates.
pooled_sentence <- function(summary, replicates, level) {
  row <- summary[match(TRUE, summary$failed < replicates), ]
  if (is.na(row$term)) {
    return(sprintf("None of %s gave an estimate: see the warnings.", count_words(replicates)))
  }
  paste0(
    sprintf(
      "Over %s, %s (true value %s) was estimated as %s on average",
      count_words(replicates), chartr("_", " ", row$term), round_words(row$true), round_words(row$mean)
    ),
    if (!is.na(row$sd)) paste(", with a standard deviation of", round_words(row$sd)),
    if (row$intervals > 0) {
      sprintf("; its %.10g%% interval held the true value in %s of them", 100 * level, percent_words(row$coverage))
    },
    if (row$failed > 0) sprintf(". That leaves out %.0f with no estimate", row$failed),
    "."
  )
}

# Returns those of pooled_codes that one request would give.
pooled_warnings <- function(summary, replicates, level) {
  enough_replicates <- 100
  short <- summary[which(summary$coverage < level - pmax(0.02, 3 * share_error(level, summary$intervals))), ]
  messages <- c(
    low_coverage = if (nrow(short) > 0) {
      sprintf(
        "At this design the %.10g%% intervals hold the true value too seldom for %s. %s", 100 * level,
        toString(sprintf("%s (%s)", short$term, vapply(short$coverage, percent_words, ""))),
        "Use a larger design or another method."
      )
    },
    few_replicates = if (replicates < enough_replicates) {
      sprintf(
        "With %s, the spread and coverage are rough. Use 1000 or more for figures to publish.", count_words(replicates)
      )
    }
  )
  lapply(names(messages), function(code) list(code = code, severity = "caution", message = messages[[code]]))
}

count_words <- function(replicates) sprintf(if (replicates == 1) "%.0f replicate" else "%.0f replicates", replicates)

round_words <- function(value) {
  if (is.na(value)) {
    return("unknown")
  }
  gap <- abs(abs(value) - 1)
  if (gap > 0 && gap < 0.005) { # near 1 the side matters
    return(sprintf("%.*f", as.integer(min(8, 1 - floor(log10(gap)))), value))
  }
  sprintf(if (abs(value) >= 100 && abs(value) < 1e9) "%.0f" else "%.3g", value)
}

percent_words <- function(share) {
  if (share > 0 && share < 0.001) {
    return("under 0.1%")
  }
  if (share > 0.999 && share < 1) "over 99.9%" else sub(".0%", "%", sprintf("%.1f%%", 100 * share), fixed = TRUE)
}
