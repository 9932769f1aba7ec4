#' The server's figures
#'
#' `plot()` draws the figures of a fit, simulation or study on the current device, one a page, with the 'rsvg'
#' package. `figures()` gives their SVG, to save with [writeLines()]. Unless the request had `plots = TRUE`, both send
#' it once more; the same request always gives the same answer.
#'
#' @param x A fit, simulation or study.
#' @param which The figures wanted, by name or position; by default all.
#' @param ask Whether to wait before each new page; by default, on a screen with too few panels for the figures.
#' @param ... Not used.
#' @return A data frame of `name`, `title` and `svg`; invisibly from `plot()`.
#' @examplesIf nzchar(Sys.getenv("PROGENY_URL")) && requireNamespace("rsvg", quietly = TRUE)
#' fit <- fit_epidemic(c(1, 2, 2, 5, 6, 9, 13, 12), serial_interval = c(mean = 2.6, sd = 1.5))
#' plot(fit, which = 1)
#' writeLines(figures(fit)$svg[1], tempfile(fileext = ".svg"), useBytes = TRUE)
#' @export
plot.progeny_answer <- function(x, which = NULL, ask = NULL, ...) {
  rlang::check_installed("rsvg", "to draw figures. figures() gives their SVG without it.")
  found <- figures(x, which)
  if (nrow(found) == 0) {
    abort("This answer has no figures.")
  }
  ask <- ask %||% (grDevices::dev.interactive(orNone = TRUE) && nrow(found) > prod(graphics::par("mfcol")))
  asked <- grDevices::devAskNewPage(ask)
  titled <- ncol(keys_of(x)) > 0
  margins <- graphics::par(mar = c(0, 0, if (titled) 2 else 0, 0))
  on.exit({
    graphics::par(margins)
    grDevices::devAskNewPage(asked)
  })
  for (i in seq_len(nrow(found))) {
    draw_svg(found$svg[i], if (titled) found$title[i])
  }
  invisible(found)
}

#' @rdname plot.progeny_answer
#' @export
figures <- function(x, which = NULL) {
  if (!inherits(x, "progeny_answer")) {
    abort("x must be a fit, simulation or study.")
  }
  if (!is.null(x$tables$shard_summaries)) {
    abort("A study in shards has no figures. Draw them from $tables$replicates.")
  }
  found <- attr(x, "figures")
  if (nrow(found) == 0) {
    found <- figure_table(parts_of(send(change_request(attr(x, "request"), plots = TRUE))), keys_of(x))
  }
  unknown <- setdiff(which, if (is.character(which)) found$name else seq_len(nrow(found)))
  if (length(unknown) > 0) {
    abort(sprintf("There is no figure %s. The figures are: %s.", unknown[1], toString(unique(found$name))))
  }
  found[if (is.character(which)) found$name %in% which else which %||% seq_len(nrow(found)), ]
}

figure_table <- function(parts, keys) {
  by_part <- pluck(parts, "plots")
  field <- function(name) vapply(unlist(by_part, recursive = FALSE), `[[`, "", name)
  prefixes <- if (ncol(keys) > 0) rep(paste0(key_labels(keys), ": "), lengths(by_part))
  data.frame(name = field("name"), title = paste0(prefixes, field("title")), svg = field("svg"))
}

draw_svg <- function(svg, title) {
  graphics::plot.new()
  dots_per_inch <- 200
  image <- rsvg::rsvg_nativeraster(charToRaw(svg), width = ceiling(dots_per_inch * graphics::par("pin")[1]))
  graphics::plot.window(c(0, ncol(image)), c(0, nrow(image)), xaxs = "i", yaxs = "i", asp = 1)
  graphics::rasterImage(image, 0, 0, ncol(image), nrow(image))
  graphics::title(title, cex.main = 0.9)
}
