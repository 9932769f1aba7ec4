# jsonlite's own simplifying reads the label "NA" as missing and a whole number as an integer, so it is done here.

as_frame <- function(rows) {
  if (length(rows) == 0) {
    return(data.frame())
  }
  names <- unique(unlist(lapply(rows, names)))
  list2DF(lapply(stats::setNames(nm = names), function(name) as_column(pluck(rows, name))), length(rows))
}

as_column <- function(cells) {
  values <- unlist(cells, recursive = FALSE, use.names = FALSE)
  known <- lengths(cells) > 0
  if (is.list(values)) {
    return(I(lapply(cells, simplify)))
  }
  column <- rep(if (is.logical(values)) NA else NA_real_, length(cells))
  column[known] <- values
  if (is.character(column)) as_times(column) else column
}

# Returns dates or times if all the text is such, and otherwise the text.
as_times <- function(text) {
  known <- text[!is.na(text)]
  pattern <- "^\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?)?$"
  if (!grepl(pattern, known[1], perl = TRUE) || !all(grepl(pattern, known, perl = TRUE))) {
    return(text)
  }
  times <- if (all(nchar(known) == 10)) {
    as.Date(text, "%Y-%m-%d")
  } else {
    as.POSIXct(sub("^(.{10})$", "\\1T00:00:00", text), tz = "UTC", format = "%Y-%m-%dT%H:%M:%OS")
  }
  if (identical(is.na(times), is.na(text))) times else text
}

# Makes vectors of arrays and matrices of arrays of rows. to_json() turns the outcome back into the same request.
simplify <- function(x) {
  if (!is.list(x)) {
    return(if (is.integer(x)) as.double(x) else x)
  }
  items <- lapply(x, simplify)
  if (!is.null(names(x)) || length(x) == 0) {
    return(items)
  }
  if (!any(vapply(x, is.list, NA))) {
    return(unlist(replace(items, lengths(items) == 0, NA)))
  }
  is_row <- vapply(x, is.list, NA) & vapply(items, function(item) is.atomic(item) && !is.matrix(item), NA)
  if (all(is_row) && length(unique(lengths(items))) == 1) do.call(rbind, items) else items
}

# Stacks one table for each row of keys, with the keys' columns first.
join_tables <- function(keys, tables) {
  body <- as_frame(unlist(tables, recursive = FALSE))
  if (ncol(keys) == 0) {
    return(body)
  }
  leading <- lapply(keys, `[`, rep(seq_along(tables), lengths(tables)))
  while (any(taken <- names(leading) %in% names(body))) {
    names(leading)[taken] <- paste0("group_", names(leading)[taken])
  }
  list2DF(c(leading, body))
}

# Returns the groups' labels, with the types that they have in the caller's data.
group_keys <- function(groups, data) {
  keys <- as_frame(groups)
  for (name in intersect(names(keys), if (is.data.frame(data)) names(data))) {
    distinct <- data[[name]][!duplicated(data[[name]])]
    labels <- vapply(pluck(groups, name), function(cell) cell_texts(cell %||% NA), "")
    places <- match(labels, cell_texts(distinct))
    if (!anyNA(places)) {
      keys[[name]] <- distinct[places]
    }
  }
  keys
}
