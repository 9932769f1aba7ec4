#' Estimates, intervals and likelihood of a fit
#'
#' @param object,x A fit from [fit_family()] or its siblings.
#' @param parm The terms wanted, by name or position; by default all.
#' @param level The level of the intervals. At another level than the fit's own, the server fits again, since most of
#'   its intervals do not follow from a standard error.
#' @param ... Not used.
#'
#' @return `coef()` gives a named vector, and `confint()` a matrix with a row for each term. For a fit with `by`, both
#'   give a data frame that starts with the group columns, and [glance()] has each group's likelihood.
#'   `as.data.frame()` gives the table of estimates. A value that is infinite, or that the data cannot determine,
#'   is `NA`.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' fit <- fit_epidemic(c(1, 2, 2, 5, 6, 9, 13, 12), serial_interval = c(mean = 2.6, sd = 1.5))
#' coef(fit)
#' confint(fit, "reproduction_number", level = 0.9)
#' AIC(fit)
#' @importFrom stats coef confint logLik nobs
#' @export
coef.progeny_fit <- function(object, ...) {
  if (is_grouped(object)) {
    return(estimate_columns(object, object$estimates, c("term", "estimate")))
  }
  stats::setNames(object$estimates$estimate, object$estimates$term)
}

#' @rdname coef.progeny_fit
#' @export
confint.progeny_fit <- function(object, parm, level = object$meta$level, ...) {
  rlang::check_dots_empty()
  estimates <- estimates_at(object, level)
  if (!missing(parm)) {
    terms <- unique(estimates$term)
    wanted <- if (is.character(parm)) parm else terms[parm]
    if (!all(wanted %in% terms)) {
      abort(sprintf("There is no term %s. The terms are: %s.", setdiff(wanted, terms)[1], toString(terms)))
    }
    rows <- if (is_grouped(object)) which(estimates$term %in% wanted) else match(wanted, estimates$term)
    estimates <- estimates[rows, ]
  }
  if (is_grouped(object)) {
    return(estimate_columns(object, estimates, c("term", "lower", "upper")))
  }
  percents <- paste(format(50 * c(1 - level, 1 + level), trim = TRUE, scientific = FALSE, digits = 3), "%")
  matrix(c(estimates$lower, estimates$upper), ncol = 2, dimnames = list(estimates$term, percents))
}

#' @rdname coef.progeny_fit
#' @export
logLik.progeny_fit <- function(object, ...) {
  if (is_grouped(object)) {
    abort("Each group has its own likelihood. Use glance() to list them.")
  }
  fit <- object$fit
  # The server counts the free parameters in its AIC.
  structure(fit$log_likelihood, df = round(fit$aic / 2 + fit$log_likelihood, 3), nobs = fit$n, class = "logLik")
}

#' @rdname coef.progeny_fit
#' @export
nobs.progeny_fit <- function(object, ...) sum(object$fit$n)

#' @rdname coef.progeny_fit
#' @export
as.data.frame.progeny_fit <- function(x, ...) x$estimates

is_grouped <- function(fit) inherits(fit, "progeny_grouped_fit")

estimate_columns <- function(fit, estimates, names) {
  list2DF(c(estimates[seq_along(keys_of(fit))], estimates[intersect(names, names(estimates))]))
}

estimates_at <- function(fit, level) {
  if (identical(level, fit$meta$level)) {
    return(fit$estimates)
  }
  body <- send(change_request(attr(fit, "request"), level = level, plots = FALSE))
  join_tables(keys_of(fit), pluck(parts_of(body), "estimates"))
}
