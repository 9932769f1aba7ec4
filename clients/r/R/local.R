# The private server of this session, if there is one, as `server`.
private <- new.env(parent = emptyenv())

#' Start a private server on this machine
#'
#' Starts a server on a free loopback port, with a key of its own, and makes it this session's default. It ends when
#' the session does, even on a kill. A second call returns the same server, unless it has ended or `flags` differ.
#'
#' Its program is `PROGENY_BINARY`, or else `progeny` on the `PATH`. Progeny's archive for your platform holds it.
#'
#' @param flags Flags for the server, such as `"--timeout=20m"`.
#' @return Invisibly, a list of the server's `url` and `stop`, a function that ends it and restores the default.
#' @examplesIf nzchar(Sys.getenv("PROGENY_BINARY"))
#' server <- local_server()
#' fit_epidemic(c(1, 2, 2, 5, 6, 9, 13, 12), serial_interval = c(mean = 2.6, sd = 1.5))
#' server$stop()
#' @export
local_server <- function(flags = character()) {
  former <- private$server
  if (is.null(former) || !former$process$is_alive() || !identical(former$flags, flags)) {
    started <- start_server(flags)
    stop_server(former$url)
    private$server <- started
  }
  invisible(server_handle(private$server$url))
}

server_handle <- function(url) list(url = url, stop = function() stop_server(url))

is_private <- function(url) !is.null(url) && identical(url, private$server$url)

stop_server <- function(url) {
  if (is_private(url)) {
    private$server$process$kill()
    private$server <- NULL
    session_keys[[url]] <- NULL
  }
  invisible()
}

find_binary <- function() {
  named <- path.expand(Sys.getenv("PROGENY_BINARY"))
  binary <- unname(Sys.which(if (nzchar(named)) named else "progeny"))
  if (!nzchar(binary)) {
    abort(paste(
      if (nzchar(named)) sprintf("PROGENY_BINARY names no program: %s.", named) else "No program progeny was found.",
      "Unpack Progeny's archive, and put the program on the PATH or name it in PROGENY_BINARY."
    ), "not_started")
  }
  binary
}

start_server <- function(flags) {
  binary <- find_binary()
  # The key goes by a file in the session's own folder, since other users can read a command line.
  key <- paste(openssl::rand_bytes(32), collapse = "")
  keys <- tempfile()
  log <- tempfile()
  on.exit(unlink(c(keys, log)))
  writeLines(key, keys)
  # processx draws from R's random numbers.
  seed <- globalenv()$.Random.seed
  on.exit(restore_seed(seed), add = TRUE)
  variables <- unclass(Sys.getenv())
  own <- c("--listen=127.0.0.1:0", paste0("--api-keys-file=", keys), "--end-with-parent", "--log-level=error")
  process <- processx::process$new(
    binary, c(flags, own), stdin = "|", stdout = "|", stderr = log, windows_hide_window = TRUE,
    # Variables meant for a shared server would open other ports.
    env = variables[!startsWith(names(variables), "PROGENY_")]
  )
  greeting <- "Progeny is serving at "
  line <- first_line(process)
  if (!startsWith(line, greeting)) {
    process$kill()
    said <- paste(readLines(log, warn = FALSE), collapse = " ")
    abort(sprintf(
      "%s did not start: %s. Check the flags, and that it is as new as this package.",
      binary, if (nzchar(said)) said else "it gave no address"
    ), "not_started")
  }
  url <- trimws(substring(line, nchar(greeting)))
  session_keys[[url]] <- key
  list(process = process, url = url, flags = flags)
}

restore_seed <- function(seed) {
  global <- globalenv()
  if (is.null(seed)) rlang::env_unbind(global, ".Random.seed") else assign(".Random.seed", seed, envir = global)
}

first_line <- function(process) {
  deadline <- Sys.time() + 60
  line <- character()
  while (length(line) == 0 && process$is_incomplete_output() && Sys.time() < deadline) {
    process$poll_io(1000)
    line <- process$read_output_lines(1)
  }
  c(line, "")[1]
}
