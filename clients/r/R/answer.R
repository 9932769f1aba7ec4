no_keys <- function() data.frame(row.names = 1L)

# An answer is made of one or more parts: groups or shards, told apart by the rows of keys.
new_answer <- function(class, request, body, fields, parts = list(body), keys = no_keys()) {
  tables <- pluck(parts, "tables")
  names <- unique(as.character(unlist(lapply(tables, names))))
  shared <- list(
    tables = lapply(stats::setNames(nm = names), function(name) join_tables(keys, pluck(tables, name))),
    warnings = warning_table(parts, keys),
    meta = simplify(body$meta)
  )
  structure(
    c(list(family = body$family, summary = body$summary), fields, shared),
    request = request, digest = digest_warnings(parts, keys), figures = figure_table(parts, keys),
    class = c(class, "progeny_answer")
  )
}

warning_table <- function(parts, keys) {
  by_part <- pluck(parts, "warnings")
  found <- unlist(by_part, recursive = FALSE)
  table <- join_tables(keys, lapply(by_part, lapply, `[`, c("code", "message")))
  if (length(found) == 0) {
    table <- list2DF(c(table, list(code = character(), message = character())))
  }
  table$rows <- I(lapply(pluck(found, "rows"), as.integer))
  table$severity <- severities_of(found)
  table
}

new_fit <- function(request, body) {
  fields <- list(
    method = body$method, estimates = as_frame(body$estimates),
    fit = lapply(body$fit, function(value) simplify(value %||% NA_real_)), parameters = simplify(body$parameters)
  )
  new_answer("progeny_fit", request, body, fields)
}

# A group that failed stands as a part with one warning.
parts_of <- function(body) {
  if (is.null(body$groups)) {
    return(list(body))
  }
  lapply(body$groups, function(group) {
    failure <- list(
      code = "group_failed", severity = "serious", message = paste("This group has no fit.", group$error$detail)
    )
    group$result %||% list(warnings = list(failure))
  })
}

new_grouped_fit <- function(request, body, keys) {
  parts <- parts_of(body)
  fitted <- lengths(pluck(body$groups, "result")) > 0
  labels <- do.call(paste, c(unname(lapply(keys, as.character)), sep = "."))
  one_row <- function(row) if (length(row) > 0) list(row)
  fields <- list(
    estimates = join_tables(keys, pluck(parts, "estimates")),
    fit = join_tables(keys, lapply(pluck(parts, "fit"), one_row)),
    parameters = stats::setNames(lapply(pluck(parts, "parameters"), simplify), make.unique(labels))[fitted],
    errors = join_tables(keys, lapply(pluck(body$groups, "error"), function(error) one_row(error[c("code", "detail")])))
  )
  doubted <- sum(vapply(parts[fitted], function(part) "serious" %in% severities_of(part$warnings), NA))
  body$summary <- paste0(
    sprintf("Fitted %d of %d groups.", sum(fitted), length(fitted)),
    if (doubted > 0) sprintf(" %d of them gave a serious warning.", doubted)
  )
  structure(new_answer(c("progeny_grouped_fit", "progeny_fit"), request, body, fields, parts, keys), keys = keys)
}

keys_of <- function(answer) attr(answer, "keys") %||% no_keys()
