library(testthat)
library(progeny)

results <- as.data.frame(test_check("progeny", stop_on_failure = FALSE))
failed <- results$failed > 0 | results$error
cat(sprintf("%d passed, %d failed\n", sum(!failed & !results$skipped), sum(failed)))
stopifnot(!any(failed))
