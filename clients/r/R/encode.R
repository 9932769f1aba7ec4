# jsonlite writes at most 15 digits and drops a vector's names, so values are put into JSON here.

# `place` names the value in an error, and `name` is its key in the list that holds it.
to_json <- function(x, place, name = "") {
  if (is.null(x)) {
    return("null")
  }
  if (is.data.frame(x)) {
    rows <- lapply(seq_len(nrow(x)), function(row) frame_row(x, row))
    return(to_json(rows, place))
  }
  if (is.matrix(x)) {
    return(json_array(vapply(seq_len(nrow(x)), function(row) to_json(I(unname(x[row, ])), place), "")))
  }
  if (is.list(x) && !inherits(x, "POSIXlt")) list_json(x, place) else vector_json(x, place, name)
}

# A missing cell is left out, so that rows may differ in their fields. A column may be a data frame itself.
frame_row <- function(frame, row) {
  cells <- lapply(frame, function(column) {
    if (is.data.frame(column)) frame_row(column, row) else if (is.matrix(column)) column[row, ] else column[[row]]
  })
  Filter(function(cell) is.list(cell) || !isTRUE(is.na(cell)), cells)
}

list_json <- function(x, place) {
  if (is.null(names(x))) {
    return(json_array(vapply(x, to_json, "", place)))
  }
  members <- vapply(seq_along(x), function(i) to_json(x[[i]], paste0(place, "$", names(x)[i]), names(x)[i]), "")
  json_object(names(x), members, place)
}

vector_json <- function(x, place, name) {
  if (!is_sendable(x) || inherits(x, "difftime")) {
    abort(sprintf("%s is a %s, which cannot be sent. Give numbers, text, dates or lists.", place, class(x)[1]))
  }
  cells <- json_cells(x)
  # A name that only repeats its key, as in list(theta = coef(fit)["theta"]), is an accident of subsetting.
  if (!is.null(names(x)) && !identical(names(x), name)) {
    return(json_object(names(x), cells, place))
  }
  if (length(cells) == 1 && !inherits(x, "AsIs")) cells else json_array(cells)
}

is_sendable <- function(x) {
  inherits(x, "POSIXlt") || (typeof(x) %in% c("logical", "integer", "double", "character") && length(dim(x)) < 2)
}

json_array <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_object <- function(keys, members, place) {
  if (anyNA(keys) || !all(nzchar(keys))) {
    abort(sprintf("Some items of %s have no name. Name them all.", place))
  }
  raw_object(keys, members)
}

raw_object <- function(keys, members) {
  paste0("{", paste(json_strings(keys), members, sep = ":", collapse = ","), "}")
}

json_strings <- function(text) {
  text <- gsub("([\"\\\\])", "\\\\\\1", enc2utf8(text), perl = TRUE)
  if (any(grepl("[\001-\037]", text, perl = TRUE))) {
    for (code in 1:31) {
      text <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text, fixed = TRUE)
    }
  }
  sprintf("\"%s\"", text)
}

json_cells <- function(x) {
  cells <- cell_texts(x)
  # As null, an infinity would pass for a missing value. As text, it is refused where it is used.
  quoted <- if (is.numeric(x) || inherits(x, "difftime")) is.infinite(x) else rep(!is.logical(x), length(cells))
  cells[quoted] <- json_strings(cells[quoted])
  cells[is.na(x)] <- "null"
  cells
}

# Spells each value as the server should read it.
cell_texts <- function(x) {
  texts <- if (inherits(x, "POSIXt")) {
    moment_texts(as.POSIXct(x))
  } else if (inherits(x, "Date")) {
    format(x, "%Y-%m-%d")
  } else if (is.logical(x)) {
    c("false", "true")[x + 1]
  } else if (inherits(x, "integer64")) {
    as.character(x)
  } else if (is.numeric(x) || inherits(x, "difftime")) {
    sprintf("%.17g", as.double(x))
  } else {
    as.character(x)
  }
  replace(texts, is.na(x), NA)
}

moment_texts <- function(x) {
  # format() cuts a second's fraction short, so half of its last digit is added first.
  texts <- sub("\\.000$", "", format(x + 5e-4, "%Y-%m-%dT%H:%M:%OS3"))
  offsets <- format(x, "%z")
  # Clock times alone would misstate a gap that spans a change of the clocks.
  if (length(unique(offsets[!is.na(x)])) > 1) paste0(texts, offsets) else sub("T00:00:00$", "", texts)
}

frame_json <- function(frame) {
  repeated <- names(frame)[duplicated(names(frame))]
  if (length(repeated) > 0) {
    abort(sprintf("The data have two columns named \"%s\". Rename or drop one.", repeated[1]))
  }
  columns <- as.list(frame)
  # The server reads a column with no name as row names: dates there are times, and gaps earn a warning.
  if (.row_names_info(frame) > 0 && all(nzchar(names(frame)))) {
    columns <- c(columns, stats::setNames(list(attr(frame, "row.names")), ""))
  }
  raw_object(names(columns), vapply(columns, column_json, ""))
}

column_json <- function(column) {
  if (length(dim(column)) == 2) {
    rows <- as.matrix(column)
    column <- if (ncol(rows) == 1) rows[, 1] else apply(rows, 1, toString)
  }
  if (is.list(column) && !inherits(column, "POSIXlt")) {
    # Most list columns are never read. The server names the cell if this one is.
    cell <- function(x) if (is_sendable(x) && length(x) == 1) json_cells(x) else json_strings(class(x)[1])
    return(json_array(vapply(unclass(column), cell, "")))
  }
  json_array(json_cells(column))
}
