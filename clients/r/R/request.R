# A request holds its data as they were sent, so that plot() and confint() can repeat it. It never holds the key.
new_request <- function(route, options, url, table = NULL, file = NULL) {
  if (length(options) > 0 && !rlang::is_named(options)) {
    abort("Every option needs a name, as in level = 0.9.")
  }
  list(url = url, route = route, options = Filter(Negate(is.null), options), table = table, file = file)
}

change_request <- function(request, ...) {
  changes <- list(...)
  request$options[names(changes)] <- changes
  request
}

family_name <- function(family) {
  if (!rlang::is_string(family) || !grepl("^[A-Za-z0-9_ -]+$", family)) {
    abort("family must be the name of a family, such as \"epidemic\" or \"galton-watson\".")
  }
  gsub("[_ ]", "-", family)
}

data_request <- function(route, data, options, url) {
  if (rlang::is_named(options[["where"]])) {
    options$where <- lapply(options$where, where_texts)
  }
  if (rlang::is_string(data)) {
    return(new_request(route, options, url, file = read_file(data)))
  }
  table <- if (is.data.frame(data)) frame_json(data) else if (!is.null(data)) to_json(data, "data")
  new_request(route, options, url, table = table)
}

drawing_request <- function(route, family, parameters, design, options, url) {
  new_request(route, c(list(family = family_name(family), parameters = parameters, design = design), options), url)
}

# Text of several lines is the file itself.
read_file <- function(path) {
  if (grepl("\n", path, fixed = TRUE)) {
    return(charToRaw(enc2utf8(path)))
  }
  if (!utils::file_test("-f", path)) {
    abort(sprintf("There is no file \"%s\". Give data as a data frame, or the path of a CSV, JSON or xlsx file.", path))
  }
  readBin(path, "raw", file.size(path))
}

# Turns R's other ways to hold a table into a data frame.
as_data <- function(data) {
  if (is.list(data)) {
    return(if (is.object(data)) as.data.frame(data) else data)
  }
  times <- if (stats::is.ts(data)) as.vector(stats::time(data)) else if (is.numeric(data)) names(data)
  if (length(dim(data)) == 2 && !is.null(colnames(data))) {
    frame <- as.data.frame(data)
    return(if (is.null(times)) frame else cbind(time = times, frame))
  }
  if (is.null(times)) data else data.frame(time = times, count = as.vector(data))
}

# A square matrix whose columns have no names can only be a projection matrix.
with_stage_names <- function(data) {
  if (is.matrix(data) && nrow(data) == ncol(data) && is.null(colnames(data))) {
    dimnames(data) <- rep(list(rownames(data) %||% seq_len(nrow(data))), 2)
  }
  data
}

# `where` is matched as text, so 0.1 must not be spelt with 17 digits. Empty text stands for a missing cell.
where_texts <- function(values) {
  if (is.list(values) && !inherits(values, "POSIXlt")) {
    return(as.character(unlist(lapply(values, where_texts))))
  }
  texts <- cell_texts(values)
  if (is.numeric(values) && !is.object(values)) {
    known <- which(!is.na(values))
    for (digits in 16:15) {
      short <- sprintf("%.*g", digits, as.double(values[known]))
      texts[known] <- ifelse(as.double(short) == values[known], short, texts[known])
    }
  }
  unname(replace(texts, is.na(texts), ""))
}

req_progeny_body <- function(req, request) {
  keys <- names(request$options)
  members <- vapply(seq_along(keys), function(i) to_json(request$options[[i]], keys[i], keys[i]), "")
  json <- charToRaw(raw_object(as.character(c(keys, if (!is.null(request$table)) "data")), c(members, request$table)))
  if (!is.null(request$file)) {
    return(req_body_parts(req, list(data = request$file, options = json)))
  }
  if (length(json) >= 256 * 1024) {
    json <- gzip(json)
    req <- httr2::req_headers(req, `Content-Encoding` = "gzip")
  }
  httr2::req_body_raw(req, json, "application/json")
}

# httr2 0.2's req_body_multipart() cannot name a part "data".
req_body_parts <- function(req, parts) {
  boundary <- rlang::hash(parts)
  pieces <- lapply(names(parts), function(name) {
    header <- sprintf("--%s\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n", boundary, name)
    c(charToRaw(header), parts[[name]], charToRaw("\r\n"))
  })
  body <- c(unlist(pieces), charToRaw(sprintf("--%s--\r\n", boundary)))
  httr2::req_body_raw(req, body, paste0("multipart/form-data; boundary=", boundary))
}

# memCompress() writes zlib's format, whatever its argument says.
gzip <- function(bytes) {
  path <- tempfile()
  on.exit(unlink(path))
  packed <- gzfile(path, "wb", compression = 1)
  writeBin(bytes, packed)
  close(packed)
  readBin(path, "raw", file.size(path))
}
