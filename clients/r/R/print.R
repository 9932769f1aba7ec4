#' Print or summarise an answer
#'
#' `print()` shows the main finding, what the data were taken to be, the main table, and the warnings with their
#' severities, the serious first. `summary()` adds the fit's figures, the column used for each role,
#' and the first rows of every table.
#'
#' @param x,object A fit, simulation or study.
#' @param digits The significant digits to show.
#' @param ... Not used.
#' @return `print()` returns its argument, invisibly. `summary()` returns the same list, with a fuller `print()`.
#' @export
print.progeny_answer <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  print_main(x, digits)
  if (length(x$tables) > 0) {
    say("", paste0("Tables (rows): ", toString(sprintf("%s (%d)", names(x$tables), vapply(x$tables, nrow, 0L)))))
  }
  print_warnings(x)
  invisible(x)
}

#' @rdname print.progeny_answer
#' @export
summary.progeny_answer <- function(object, ...) {
  structure(unclass(object), answer_class = class(object), class = "summary.progeny_answer")
}

#' @rdname print.progeny_answer
#' @export
print.summary.progeny_answer <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  answer <- structure(x, class = attr(x, "answer_class"))
  print_main(answer, digits)
  if (inherits(answer, "progeny_fit")) {
    say("", "Fit:")
    print_table(glance(answer), digits)
  }
  input <- answer$meta$input
  if (!is.null(input)) {
    roles <- toString(sprintf("%s from \"%s\"", names(input$columns), unlist(input$columns)))
    ignored <- if (length(input$ignored) > 0) paste0(" Ignored: ", toString(input$ignored), ".")
    say("", paste0(sprintf("Read %.0f rows as %s: %s.", input$rows, input$layout, roles), ignored))
  }
  for (name in names(answer$tables)) {
    say("", paste0("$tables$", name, ":"))
    print_table(answer$tables[[name]], digits, most = 6)
  }
  print_warnings(answer)
  invisible(x)
}

say <- function(...) writeLines(strwrap(c(...), exdent = 2))

print_main <- function(x, digits) {
  if (inherits(x, "progeny_fit")) {
    how <- if (is_grouped(x)) {
      paste("by", toString(names(keys_of(x))))
    } else {
      sprintf("method %s, n = %.0f", x$method, x$fit$n)
    }
    say(sprintf("Fit: %s, %s, %g%% intervals", x$family, how, 100 * x$meta$level), x$summary)
    say(x$meta$input$reading, "")
    print_table(x$estimates, digits)
  } else if (inherits(x, "progeny_study")) {
    shards <- x$tables$shard_summaries$shard
    say(paste0("Study: ", x$family, if (!is.null(shards)) sprintf(", in %d shards", max(shards))), x$summary, "")
    shown <- c("term", "true", "mean", "bias", "sd", "rmse", "coverage", "replicates", "failed")
    print_table(x$tables$summary[intersect(shown, names(x$tables$summary))], digits)
  } else {
    say(paste("Simulation:", x$family), x$summary, "")
    print_table(as.data.frame(x), digits, most = 10)
  }
}

print_table <- function(table, digits, most = 40) {
  shown <- utils::head(table, most)
  # Terms differ in scale, so each number has its own format.
  numbers <- vapply(shown, is.numeric, NA)
  shown[numbers] <- lapply(shown[numbers], function(column) vapply(column, format, "", digits = digits, scientific = 3))
  print(shown, row.names = FALSE)
  if (nrow(table) > most) {
    say(sprintf("... and %d more rows", nrow(table) - most))
  }
}

print_warnings <- function(x) {
  lines <- warning_lines(attr(x, "digest"))
  if (length(lines) > 0) {
    say("", lines)
  }
}
