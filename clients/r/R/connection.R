default_url <- "http://127.0.0.1:8080"
longest_wait <- 600

# The key last given for each server. Keeping them here keeps them out of results, which are printed and saved.
session_keys <- new.env(parent = emptyenv())

# The messages never quote the text, which may be a key given in the wrong place.
checked_url <- function(url) {
  url <- url %||% ""
  if (identical(url, "")) {
    url <- private$server$url %||% Sys.getenv("PROGENY_URL")
  }
  if (identical(url, "")) {
    url <- default_url
  }
  if (!rlang::is_string(url) || !grepl("^\\s*https?://[^/]", url)) {
    abort(sprintf("The server's URL must start with http:// or https://, as in %s.", default_url))
  }
  if (grepl("://[^/]*@|[?#]", url)) {
    abort("The server's URL must have no password, ? or #. Give a key as api_key.")
  }
  sub("/+$", "", trimws(url))
}

connect <- function(url, api_key) {
  url <- checked_url(url)
  key <- api_key %||% session_keys[[url]] %||% Sys.getenv("PROGENY_API_KEY")
  if (!rlang::is_string(key) || grepl("[^ -~]", trimws(key), useBytes = TRUE)) {
    abort("The API key must be one piece of text, with no line break or character outside ASCII. Copy it again.")
  }
  if (!is.null(api_key)) {
    session_keys[[url]] <- api_key
  }
  list(
    url = url, key = hidden(trimws(key)), private_url = private$server$url,
    retries = getOption("progeny.retries", 5), timeout = getOption("progeny.timeout", 300)
  )
}

# A closure shows its value to neither print(), str() nor a traceback.
hidden <- function(value) {
  force(value)
  function() value
}

send <- function(request, connection = connect(request$url, NULL)) {
  with_progress(function(watch) send_watched(request, connection, watch))
}

# Returns the answer. It hangs up once the file `stop_file` exists.
send_watched <- function(request, connection, watch, stop_file = NULL) {
  req <- build_request(request, connection, watch, stop_file)
  attempt <- 0
  repeat {
    response <- perform(req, connection$url)
    outcome <- read_response(response, connection$url)
    if (is.null(outcome$problem)) {
      return(outcome$result)
    }
    wait <- retry_seconds(httr2::resp_header(response, "Retry-After"), otherwise = min(2^attempt, 30))
    if (!outcome$problem$status %in% c(429, 502, 503) || attempt >= connection$retries || wait > longest_wait) {
      abort_problem(outcome$problem)
    }
    watch("server busy", 0, 1)
    # The extra keeps shards that were refused together from returning together, and leaves R's random numbers alone.
    Sys.sleep(wait * (1 + Sys.getpid() %% 16 / 64))
    attempt <- attempt + 1
  }
}

build_request <- function(request, connection, watch, stop_file) {
  req <- httr2::request(paste0(connection$url, "/v1/", request$route)) |>
    httr2::req_headers(Accept = "text/event-stream") |>
    httr2::req_user_agent("progeny-r") |>
    httr2::req_error(is_error = function(response) FALSE) |>
    httr2::req_retry(max_tries = 1, is_transient = function(response) FALSE, backoff = function(tries) 0) |>
    httr2::req_options(
      connecttimeout = 10, low_speed_limit = 1, low_speed_time = connection$timeout, followlocation = FALSE,
      verbose = TRUE, debugfunction = progress_listener(watch)
    ) |>
    req_progeny_body(request)
  if (identical(connection$url, connection$private_url)) {
    # A proxy could not reach the server, and should not see its data.
    req <- httr2::req_options(req, noproxy = "*")
  }
  if (!is.null(stop_file)) {
    req <- httr2::req_options(req, noprogress = FALSE, xferinfofunction = function(down, up) !file.exists(stop_file))
  }
  if (nzchar(connection$key())) httr2::req_auth_bearer_token(req, connection$key()) else req
}

perform <- function(req, url) {
  # httr2's condition may hold the request, and so the key: keep only its words.
  response <- tryCatch(httr2::req_perform(req, verbosity = 0), error = function(e) conditionMessage(e$parent %||% e))
  if (!is.character(response)) {
    return(response)
  }
  # curl reports an interrupt as an error, which try() in a loop would swallow.
  if (grepl("aborted by (an application )?callback|callback aborted", response, ignore.case = TRUE)) {
    if (is.null(req$options$xferinfofunction)) rlang::interrupt()
  }
  abort_unreachable(url, response)
}

abort_unreachable <- function(url, cause) {
  mend <- advice(url, "Check that the server is running, and url or PROGENY_URL.")
  abort(sprintf("No answer from %s: %s. %s", url, trimws(cause), mend), "unreachable")
}

advice <- function(url, usual) {
  if (is_private(url)) {
    return("This private server has ended. Start another with local_server(), and fit again.")
  }
  start_one <- "To work without a running server, call local_server(), which starts a private one."
  if (url == default_url) paste(usual, start_one) else usual
}

# Returns a list with a result or a problem.
read_response <- function(response, url) {
  status <- httr2::resp_status(response)
  type <- httr2::resp_header(response, "Content-Type") %||% ""
  if (status == 200 && startsWith(type, "text/event-stream")) {
    return(last_event(response$body) %||% abort_unreachable(url, "the answer was cut short"))
  }
  problem <- tryCatch(parse_bytes(response$body), error = function(e) NULL)
  if (!all(c("code", "detail", "status") %in% names(problem))) {
    problem <- foreign_problem(url, status)
  }
  list(problem = problem)
}

# Explains an answer from something other than Progeny, such as a gateway.
foreign_problem <- function(url, status) {
  if (status == 413) {
    return(list(code = "too_large", status = status, detail = paste(
      "A gateway at", url, "refused the request as too large (HTTP 413).",
      "Send only the columns and rows needed, or have its size limit raised."
    )))
  }
  mend <- if (status %in% 502:504) {
    "A gateway there got no answer from the server. Try again later."
  } else {
    advice(url, "Check the URL, with its scheme and base path, and any gateway on the way.")
  }
  detail <- sprintf("%s answered with HTTP %d, and not as Progeny does. %s", url, status, mend)
  list(code = "unexpected_answer", status = status, detail = detail)
}

# Retry-After is a number of seconds or a date.
retry_seconds <- function(header, otherwise) {
  if (is.null(header)) {
    return(otherwise)
  }
  if (grepl("^[0-9]+(\\.[0-9]+)?$", header)) {
    return(as.numeric(header))
  }
  wait <- as.numeric(curl::parse_date(header)) - as.numeric(Sys.time())
  if (is.na(wait)) otherwise else max(wait, 0)
}
