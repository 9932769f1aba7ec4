# Conditions carry no call, since a call may spell out an API key.
abort <- function(message, code = "invalid", status = NULL, request_id = NULL, errors = data.frame()) {
  stop(errorCondition(
    message,
    code = code, status = status, request_id = request_id, errors = errors,
    class = c(paste0("progeny_", code), "progeny_error")
  ))
}

abort_problem <- function(problem) {
  unsaid <- Filter(function(fault) !grepl(fault$message, problem$detail, fixed = TRUE), problem$errors)
  lines <- c(
    problem$detail,
    vapply(unsaid, describe_fault, ""),
    if (identical(problem$code, "internal")) paste("request_id:", problem$request_id)
  )
  abort(paste(lines, collapse = "\n  "), problem$code, problem$status, problem$request_id, as_frame(problem$errors))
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

# Returns the warnings to show. Of those with one code, only the first group's are spelt out.
digest_warnings <- function(parts, keys) {
  by_part <- pluck(parts, "warnings")
  found <- unlist(by_part, recursive = FALSE)
  owners <- rep(seq_along(parts), lengths(by_part))
  codes <- vapply(found, `[[`, "", "code")
  labels <- key_labels(keys)
  lapply(which(owners == owners[match(codes, codes)]), function(i) {
    others <- length(unique(owners[codes == codes[i]])) - 1
    message <- paste0(
      labels[owners[i]], if (ncol(keys) > 0) ": ", found[[i]]$message,
      if (others > 0) sprintf(" (And %d more like it: see $warnings.)", others), " [", codes[i], "]"
    )
    warningCondition(
      message,
      code = codes[i], rows = as.integer(found[[i]]$rows), class = c(paste0("progeny_", codes[i]), "progeny_warning")
    )
  })
}

warned <- function(answer) {
  for (condition in attr(answer, "digest")) {
    warning(condition)
  }
  answer
}
