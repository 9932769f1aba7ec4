# Conditions carry no call, since a call may spell out an API key.
abort <- function(message, code = "invalid", status = NULL, request_id = NULL, errors = data.frame(),
                  columns = character(), suggestion = NULL) {
  stop(errorCondition(
    message,
    code = code, status = status, request_id = request_id, errors = errors, columns = columns, suggestion = suggestion,
    class = c(paste0("progeny_", code), "progeny_error")
  ))
}

abort_problem <- function(problem) {
  # The detail usually spells out the first fault. The others may have its words, but not its place.
  said <- length(problem$errors) > 0 && grepl(problem$errors[[1]]$message, problem$detail, fixed = TRUE)
  unsaid <- if (said) problem$errors[-1] else problem$errors
  lines <- c(
    problem$detail,
    vapply(unsaid, describe_fault, ""),
    if (identical(problem$code, "internal")) paste("request_id:", problem$request_id)
  )
  abort(
    paste(lines, collapse = "\n  "), problem$code, problem$status, problem$request_id, as_frame(problem$errors),
    as.character(problem$columns), simplify(problem$suggestion)
  )
}

describe_fault <- function(fault) {
  words <- c(pointer = "option", row = "row", line = "line", column = "column")
  known <- intersect(names(words), names(fault))
  place <- paste(words[known], unlist(fault[known]), collapse = ", ")
  paste0(place, if (length(known)) ": ", fault$message)
}

# Names each group or shard in a message.
key_labels <- function(keys) {
  if (ncol(keys) == 0) {
    return(rep("", nrow(keys)))
  }
  cells <- lapply(names(keys), function(name) paste(name, "=", as.character(keys[[name]])))
  do.call(paste, c(cells, sep = ", "))
}

# Version 0.1.0 of the server gives no severity.
severities_of <- function(warnings) vapply(warnings, function(warning) warning$severity %||% "caution", "")

# Returns the warnings to show, the serious first. Of those with one code and severity, only the first group's are
# spelt out.
digest_warnings <- function(parts, keys) {
  by_part <- pluck(parts, "warnings")
  found <- unlist(by_part, recursive = FALSE)
  owners <- rep(seq_along(parts), lengths(by_part))
  severities <- severities_of(found)
  kinds <- paste(vapply(found, `[[`, "", "code"), severities)
  labels <- key_labels(keys)
  serious_first(lapply(which(owners == owners[match(kinds, kinds)]), function(i) {
    others <- length(unique(owners[kinds == kinds[i]])) - 1
    message <- paste0(
      labels[owners[i]], if (ncol(keys) > 0) ": ", found[[i]]$message,
      if (others > 0) sprintf(" (And %d more like it: see $warnings.)", others)
    )
    list(code = found[[i]]$code, severity = severities[i], message = message, rows = as.integer(found[[i]]$rows))
  }))
}

serious_first <- function(warnings) warnings[order(match(severities_of(warnings), c("caution", "note"), nomatch = 0))]

warning_lines <- function(digest) {
  sprintf("Warning (%s): %s [%s]", severities_of(digest), pluck(digest, "message"), pluck(digest, "code"))
}

warned <- function(answer) {
  for (one in attr(answer, "digest")) {
    warning(warningCondition(
      sprintf("%s (%s) [%s]", one$message, one$severity, one$code),
      code = one$code, severity = one$severity, rows = one$rows,
      class = paste0("progeny_", c(one$code, one$severity, "warning"))
    ))
  }
  answer
}
