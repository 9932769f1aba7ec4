#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' A fit as data frames with broom's names
#'
#' @param x A fit from [fit_family()] or its siblings.
#' @param conf.int Whether to include the intervals.
#' @param conf.level Their level. At another level than the fit's own, the server fits again.
#' @param ... Not used.
#'
#' @return `tidy()` has a row for each term: `term`, `estimate`, `std.error`, `conf.low`, `conf.high` and the kind of
#'   `interval`. `glance()` has one row: `nobs`, `logLik`, `AIC`, `converged` and the family's own figures. For a fit
#'   with `by`, both have the rows of every group, and start with the group columns.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' fit <- fit_epidemic(c(1, 2, 2, 5, 6, 9, 13, 12), serial_interval = c(mean = 2.6, sd = 1.5))
#' tidy(fit)
#' glance(fit)
#' @export
tidy.progeny_fit <- function(x, conf.int = TRUE, conf.level = x$meta$level, ...) { # nolint: object_name_linter.
  estimates <- if (conf.int) estimates_at(x, conf.level) else x$estimates
  if (!conf.int) {
    estimates[c("lower", "upper", "interval")] <- NULL
  }
  rename(estimates, c(
    std_error = "std.error", lower = "conf.low", upper = "conf.high",
    mc_error = "mc.error", robust_std_error = "robust.std.error"
  ))
}

#' @rdname tidy.progeny_fit
#' @export
glance.progeny_fit <- function(x, ...) {
  single <- Filter(function(value) !is.list(value) && is.null(dim(value)) && length(value) == length(x$fit$n), x$fit)
  rename(list2DF(as.list(single)), c(n = "nobs", log_likelihood = "logLik", aic = "AIC"))
}

rename <- function(frame, new_names) {
  known <- names(frame) %in% names(new_names)
  names(frame)[known] <- new_names[names(frame)[known]]
  frame
}
