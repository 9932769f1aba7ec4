key <- "correct-horse-battery"
serial <- c(mean = 2.6, sd = 1.5)
counts <- c(1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12)
outbreak <- data.frame(date = as.Date("2024-03-01") + 0:13, cases = counts)
rates <- list(arrival_rate = 10, death_rate = 0.5)

servers <- new.env()

# Starts a real server on a loopback port of its own, once for each name.
server <- function(name = "open", flags = character()) {
  binary <- Sys.getenv("PROGENY_BINARY")
  testthat::skip_if(binary == "", "PROGENY_BINARY does not name a server")
  if (is.null(servers[[name]])) {
    process <- processx::process$new(binary, c("--listen", "127.0.0.1:0", "--log-level", "error", flags), stdout = "|")
    withr::defer(process$kill(), testthat::teardown_env())
    process$poll_io(60000)
    servers[[name]] <- list(process = process, url = sub(".* ", "", process$read_output_lines(1)))
  }
  servers[[name]]$url
}

keyed_server <- function() {
  keys <- tempfile()
  writeLines(key, keys)
  server("keyed", c("--api-keys-file", keys, "--base-path", "/behind/gateway"))
}

quietly <- function(code) suppressWarnings(code, classes = "progeny_warning")

fit_flu <- function(data = outbreak, ..., url = server()) {
  quietly(progeny::fit_epidemic(data, serial_interval = serial, ..., url = url))
}

fetch <- function(url, route, json = NULL) {
  req <- httr2::request(paste0(url, route))
  if (!is.null(json)) {
    req <- httr2::req_body_raw(req, json, "application/json")
  }
  httr2::resp_body_string(httr2::req_perform(req))
}

metric <- function(url, pattern) {
  lines <- strsplit(fetch(url, "/metrics"), "\n")[[1]]
  sum(as.numeric(sub(".* ", "", grep(paste0("^progeny_", pattern), lines, value = TRUE))))
}

busy <- function(url) metric(url, "pool_busy_workers.lane=\"long\"") > 0

studies <- function(url, status) metric(url, sprintf("http_request_duration_seconds_count.*/v1/study.*\"%d\"", status))

eventually <- function(condition) {
  deadline <- Sys.time() + 45
  while (!condition()) {
    if (Sys.time() > deadline) {
      return(FALSE)
    }
    Sys.sleep(0.05)
  }
  TRUE
}

# Answers requests with these responses in turn, and returns a function that counts the requests.
local_script <- function(responses, frame = parent.frame()) {
  seen <- 0
  withr::local_options(list(httr2_mock = function(req) responses[[seen <<- seen + 1]]), .local_envir = frame)
  function() seen
}

answer <- function(status, type, text, ...) {
  httr2::response(status, headers = c(paste("Content-Type:", type), ...), body = charToRaw(text))
}

problem_text <- function(status) sprintf("{\"status\":%d,\"code\":\"busy\",\"detail\":\"Try later.\"}", status)

stacked <- function(labels, name = "region") {
  data <- do.call(rbind, lapply(seq_along(labels), function(i) replace(outbreak, "cases", counts * i + i - 1)))
  data[[name]] <- rep(labels, each = length(counts))
  data
}
