#' Fit and simulate branching and population processes
#'
#' A client for a Progeny server, which does all the statistics. Start with [fit_epidemic()] and its siblings,
#' [simulate_process()] and [run_study()]. [local_server()] starts a server for this session alone.
#'
#' @section Bioconductor's progeny:
#' Bioconductor has an unrelated package of this name. A library holds only one of the two, a session loads only one,
#' and an update from Bioconductor would replace this one. If you use Bioconductor, install this package in a folder of
#' its own, with `install.packages(..., lib = folder)`, and load it with `library(progeny, lib.loc = folder)`.
#'
#' @section Settings:
#' * `PROGENY_URL` and `PROGENY_API_KEY`, environment variables: the defaults of `url` and `api_key`.
#' * `options(progeny.progress = )`: whether long jobs show a progress bar; by default, in an interactive session.
#'   A function is called with `stage`, `done` and `total` instead.
#' * `options(progeny.retries = 5)`: how often to send again after a 429, 502 or 503, waiting as the server asks.
#' * `options(progeny.timeout = 300)`: the seconds of silence to bear. A working server speaks several times a second.
#'
#' An interrupt closes the connection, which stops the server's work.
#'
#' A result never holds the key, so it is safe to save. Its methods use the key last given for its server in this
#' session, and otherwise `PROGENY_API_KEY`.
#'
#' @section Conditions:
#' A problem is an error of the classes `progeny_<code>` and `progeny_error`, such as `progeny_invalid`,
#' `progeny_unauthorized` or `progeny_unreachable`. It has the fields `code`, `status`, `request_id`, and `errors`,
#' a data frame of the faults by option or row. A refusal about which columns to use has the table's `columns`, and
#' `suggestion` is another family that would take the table, if there is one.
#'
#' The server's warnings have the classes `progeny_<code>`, `progeny_<severity>` and `progeny_warning`, and the fields
#' `code`, `severity` and `rows`. The severity is `note`, `caution` or `serious`. A script should stop at
#' `progeny_serious`, since the main number may then be plain wrong.
#'
#' @keywords internal
"_PACKAGE"

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

pluck <- function(items, name) lapply(items, `[[`, name)
