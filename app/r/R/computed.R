# The parts of a formula that R computes, since panelkit does not know them. Each
# becomes a further column under its own spelling. What panelkit knows is left to
# it, so that it sees which terms are made from the outcome.

# `values` is the formula's environment. `data` is NULL for a file, and for a wide
# or long frame, whose variables are not its columns.
new_scope <- function(values, columns = character(), data = NULL, found = new.env()) {
  list(values = values, columns = columns, data = data, found = found)
}

# panelkit's functions of a row, by their number of arguments.
known_functions <- list(
  c(
    "(", "-", "!", "I", "factor", "as.factor", "C", "log", "log1p", "log10", "exp",
    "sqrt", "asinh", "abs", "floor", "is.na"
  ),
  c(
    "+", "-", "*", "/", "^", "%%", "%/%", "&", "|", "&&", "||", "pmin", "pmax",
    "==", "!=", "<", "<=", ">", ">="
  ),
  "ifelse"
)

comparisons <- c("==", "!=", "<", "<=", ">", ">=")

# Whether panelkit takes this call as R would, whatever its arguments hold.
is_known <- function(code, scope) {
  arguments <- as.list(code)[-1]
  if (is_call_of(code, "%in%")) {
    return(is_known_membership(code, scope))
  }
  if (compares_text_with_number(code, scope) || is_redefined(code, scope)) {
    return(FALSE)
  }
  if (identical(names(arguments), c("", "ref"))) {
    return(TRUE)
  }
  is_plain <- function(argument) {
    if (is.character(argument)) {
      is_call_of(code, comparisons) && nzchar(trimws(argument))
    } else {
      is.language(argument) || !anyNA(argument)
    }
  }
  is_call_of(code, unlist(known_functions[length(arguments)])) &&
    is.null(names(arguments)) && all(vapply(arguments, is_plain, NA))
}

# To R the text "01" is not 1. To panelkit it is.
compares_text_with_number <- function(code, scope) {
  is_text <- function(side) {
    is.name(side) && is.character(scope$data[[as.character(side)]])
  }
  is_call_of(code, c("==", "!=")) && any(vapply(as.list(code)[-1], is_text, NA)) &&
    any(vapply(as.list(code)[-1], is.numeric, NA))
}

# Whether the user has written a function of that name.
is_redefined <- function(code, scope) {
  own <- if (is.name(code[[1]])) get0(as.character(code[[1]]), scope$values, "function")
  !is.null(own) && !is.primitive(own) && !isNamespace(environment(own))
}

# To panelkit a missing value is neither in a list nor outside it.
is_known_membership <- function(code, scope) {
  left <- if (is.name(code[[2]])) scope$data[[as.character(code[[2]])]]
  values <- members(code, scope)
  has_blank <- function(x) {
    anyNA(x) || (!is.numeric(x) && any(!nzchar(trimws(unique(x)))))
  }
  if (is.character(left) && is.numeric(values)) {
    return(FALSE)
  }
  !is.null(left) && !has_blank(left) && !has_blank(values) && length(values) %in% 1:100
}

holds <- function(code, test) {
  test(code) || (is.call(code) && any(vapply(as.list(code), holds, NA, test)))
}

# Only panelkit knows the panel's order, i() and .[].
is_panelkits <- function(code) {
  is_call_of(code, c(shifts, "i")) || is_interpolation(code)
}

reads_columns <- function(code, scope) any(all.vars(code) %in% scope$columns)

needs_r <- function(code, scope) {
  if (is.null(scope$data)) {
    return(FALSE)
  }
  if (is.name(code)) {
    name <- as.character(code)
    value <- if (nzchar(name) && !name %in% scope$columns) get0(name, scope$values)
    return(!is.null(value) && is.atomic(value))
  }
  is.call(code) && !holds(code, is_panelkits) && is_foreign(code, scope)
}

# An argument without columns, such as limits[2], is evaluated on its own.
is_foreign <- function(code, scope) {
  in_argument <- function(part) reads_columns(part, scope) && is_foreign(part, scope)
  is.call(code) &&
    (!is_known(code, scope) || any(vapply(as.list(code)[-1], in_argument, NA)))
}

# R would compute these without regard to the units and periods, or to their meaning.
refuse_misread <- function(code) {
  name <- intersect(all.names(code), c("shift", "flag", "fdiff", "offset"))
  if (length(setdiff(name, all.vars(code))) > 0) {
    refuse(
      "In ", spell(code), ", ", name[1], "() is not supported. Write lags as l(x), ",
      "leads as f(x) and changes as d(x), and subtract an offset from the outcome."
    )
  }
}

# A list of what stands for the code: a constant, a column, or a matrix's columns.
computed <- function(code, scope) {
  refuse_misread(code)
  value <- value_of(code, scope)
  if (length(value) == 1) {
    return(list(literal(value)))
  }
  columns <- function() columns_of(value, label, length(scope$data[[1]]))
  # In several formulas, one spelling may have different values.
  label <- gsub("`", "", spell(code), fixed = TRUE)
  is_taken <- function(part) !is.null(part) && !identical(part$columns, columns())
  while (is_taken(scope$found$parts[[label]])) label <- paste0(label, "'")
  inputs <- intersect(all.vars(code), scope$columns)
  scope$found$parts[[label]] <- list(
    label = label,
    # poly() and scale() say here how to treat new data alike.
    again = if (is.call(code)) stats::makepredictcall(value, code) else code,
    values = scope$values,
    inputs = inputs,
    columns = columns()
  )
  lapply(names(scope$found$parts[[label]]$columns), as.name)
}

# They are named as by lm().
columns_of <- function(value, label, rows) {
  if (NROW(value) != rows || !is.atomic(value)) {
    refuse(
      label, " has ", NROW(value), " values, and the data have ", rows,
      " rows. It needs one for each row, or a single one."
    )
  }
  if (NCOL(value) == 1) {
    column <- if (is.character(value)) factor(value) else drop(value)
    return(stats::setNames(list(column), label))
  }
  places <- seq_len(ncol(value))
  suffixes <- if (is.null(colnames(value))) places else colnames(value)
  columns <- lapply(places, function(j) unclass(value)[, j])
  stats::setNames(columns, paste0(label, suffixes))
}

# The job with the columns that its formulas and conditions have needed.
with_computed <- function(job, parts) {
  for (part in parts) {
    job$columns[names(part$columns)] <- part$columns
    job$inputs[names(part$columns)] <- list(part$inputs)
    job$computed <- c(job$computed, list(part[names(part) != "columns"]))
  }
  job
}

# New data, with the same computed where they have its inputs.
new_columns <- function(job, data) {
  given <- frame_columns(data)
  columns <- given
  for (part in job$computed) {
    if (all(part$inputs %in% names(given))) {
      value <- value_of(part$again, new_scope(part$values, names(given), given))
      if (NROW(value) == nrow(data)) {
        more <- columns_of(value, part$label, nrow(data))
        columns[names(more)] <- more
      }
    }
  }
  columns
}
