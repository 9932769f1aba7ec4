parse_bytes <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  jsonlite::parse_json(text)
}

# Returns the result or problem that ends a stream of events, or NULL if the stream was cut short.
last_event <- function(bytes) {
  markers <- c(result = "event: result\ndata: ", problem = "event: error\ndata: ")
  for (kind in names(markers)) {
    start <- grepRaw(markers[[kind]], bytes, fixed = TRUE) + nchar(markers[[kind]])
    end <- if (length(start) > 0) grepRaw("\n\n", bytes, offset = start, fixed = TRUE)
    if (length(end) > 0) {
      return(stats::setNames(list(parse_bytes(bytes[start:end])), kind))
    }
  }
  NULL
}

# Reads progress from curl's trace of the bytes received. httr2's own streaming differs between its versions, and in
# some keeps a core busy while it waits. An event split between two reads is missed, and the next one follows shortly.
progress_listener <- function(watch) {
  data_in <- 3
  function(type, bytes) {
    if (type == data_in) {
      # curl would swallow an interrupt that came in here.
      suspendInterrupts({
        for (event in grepRaw("event: progress\ndata: [^\n]*\n", utils::head(bytes, 1024), all = TRUE, value = TRUE)) {
          progress <- parse_bytes(event[-seq_len(nchar("event: progress\ndata: "))])
          watch(progress$stage, progress$done, progress$total)
        }
      })
    }
  }
}

# Calls work with a function that takes a job's stage, the steps done and the steps in all.
with_progress <- function(work) {
  setting <- getOption("progeny.progress", interactive())
  if (is.function(setting)) {
    return(work(setting))
  }
  if (!isTRUE(setting)) {
    return(work(function(stage, done, total) NULL))
  }
  # The bar counts thousandths, since each stage has a total of its own. It never fills, which would close it.
  bar <- cli::cli_progress_bar(total = 1001, format = "{cli::pb_bar} {cli::pb_status}", .auto_close = FALSE)
  # Closing a bar whose drawing was interrupted fails in cli, and that error would replace the interrupt.
  on.exit(try(cli::cli_progress_done(id = bar), silent = TRUE))
  frame <- environment()
  work(function(stage, done, total) {
    status <- sprintf("%s %.0f/%.0f", stage, done, total)
    cli::cli_progress_update(id = bar, set = floor(1000 * done / max(total, done, 1)), status = status, .envir = frame)
  })
}
