#' Say what a table holds, and which families would take it
#'
#' Nothing is fitted.
#'
#' @inheritParams fit_family
#' @param data A data frame, a file's path, or anything else that [fit_family()] takes.
#' @param ... Named options: `where`, `ignore`, `by`, and those for reading a file, such as `sheet`.
#'
#' @return A `progeny_inspection`, which is a list of:
#' * `rows`: the number of rows.
#' * `columns`: a data frame of each column's `name`, `kind` and a few `examples`.
#' * `candidates`: a data frame of the families that would take the table, the likeliest first: `family`, `layout`,
#'   `reading`, the `obstacle` that would stop a fit, and the lists `columns`, `needs` and `warnings`.
#' * `warnings`: what reading the file had to say.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL"))
#' inspect_data(data.frame(year = 2001:2008, count = c(120, 104, 111, 87, 90, 71, 64, 66)))
#' @export
inspect_data <- function(data, ..., url = NULL, api_key = NULL) {
  connection <- connect(url, api_key)
  body <- send(data_request("inspect", as_data(data), rlang::list2(...), connection$url), connection)
  texts <- function(rows, name) vapply(rows, function(row) row[[name]] %||% NA_character_, "")
  vectors <- function(rows, name) I(lapply(pluck(rows, name), function(items) unlist(items) %||% character()))
  columns <- body$columns
  found <- body$candidates
  structure(list(
    rows = body$rows,
    columns = list2DF(list(
      name = texts(columns, "name"), kind = texts(columns, "kind"), examples = vectors(columns, "examples")
    )),
    candidates = list2DF(list(
      family = texts(found, "family"), layout = texts(found, "layout"), columns = vectors(found, "columns"),
      reading = texts(found, "reading"), needs = vectors(found, "needs"), obstacle = texts(found, "obstacle"),
      warnings = I(lapply(found, function(candidate) warning_table(list(candidate), no_keys())))
    )),
    warnings = warning_table(list(body), no_keys())
  ), body = body, class = "progeny_inspection")
}

#' @rdname inspect_data
#' @param x An inspection.
#' @export
print.progeny_inspection <- function(x, ...) {
  body <- attr(x, "body")
  lines_of <- function(part) warning_lines(digest_warnings(list(part), no_keys()))
  say(sprintf("Table: %.0f rows", x$rows))
  print_table(replace(x$columns, "examples", list(vapply(x$columns$examples, toString, ""))), digits = NULL)
  say("", if (length(body$candidates) == 0) "No family would take this table as it is.")
  for (candidate in body$candidates) {
    say(paste0(candidate$family, ": ", candidate$reading))
    needs <- if (length(candidate$needs) > 0) paste("Needs:", toString(candidate$needs))
    remarks <- c(needs, sprintf("Obstacle: %s", candidate$obstacle), lines_of(candidate))
    writeLines(strwrap(remarks, indent = 2, exdent = 4))
  }
  say(lines_of(body))
  invisible(x)
}
