# Turns R's values into the texts of options. Java knows which options exist.

# A list of character vectors, named by option.
option_values <- function(scope, ...) {
  given <- tryCatch(list(...), error = function(fault) {
    refuse(
      conditionMessage(fault), ". Put a column's name in quotes, and write a ",
      "condition after a tilde, as in where = ~ year > 1980."
    )
  })
  given <- Filter(function(value) !is.null(value) && !isFALSE(value), given)
  if (length(given) > 0 && !all(nzchar(names(given)))) {
    refuse("An argument has no name. Name each, as in cluster = \"region\".")
  }
  twice <- names(given)[duplicated(names(given))]
  if (length(twice) > 0) {
    refuse("`", twice[1], "` is given twice. Join its values with c().")
  }
  Map(option_text, names(given), given, MoreArgs = list(scope = scope))
}

option_text <- function(name, value, scope) {
  if (inherits(value, "formula")) {
    return(side_text(name, value, scope))
  }
  naming <- c("unit", "time", "cluster", "weights", "where", "subset")
  if (name %in% naming && (!is.character(value) || length(value) > 3)) {
    refuse(
      "`", name, "` takes names, and not values. Put the values in a column ",
      "of `data`, and name it in quotes or after a tilde."
    )
  }
  texts <- unlist(lapply(value, scalar_text, name))
  if (name %in% c("label", "read") && !is.null(names(texts))) {
    texts <- paste0(names(texts), "=", texts)
  }
  unname(texts)
}

scalar_text <- function(value, name) {
  if (!is.atomic(value) || length(value) != 1 || is.na(value)) {
    refuse("`", name, "` must hold texts or numbers, none of them NA.")
  }
  if (is.numeric(value)) {
    format(value, digits = 15, scientific = FALSE, decimal.mark = ".")
  } else {
    as.character(value)
  }
}

# A one-sided formula is a condition, a list of instruments, or some columns.
side_text <- function(name, formula, scope) {
  if (length(formula) != 2) {
    refuse("`", name, "` takes a formula with nothing before the tilde.")
  }
  scope$values <- environment(formula)
  if (name %in% c("where", "subset")) {
    return(spell(expression_of(plain_code(formula[[2]]), scope)))
  }
  if (name == "instruments") {
    return(spell(formula[[2]]))
  }
  vapply(summands(formula[[2]]), function(part) {
    if (name %in% c("weights", "cluster") && !is.name(part) && !is_call_of(part, "^")) {
      if (is.null(scope$data)) refuse("`", name, "` takes the names of columns.")
      part <- computed(part, scope)[[1]]
    }
    if (is.name(part)) as.character(part) else spell(part)
  }, "")
}

summands <- function(code) {
  if (is_call_of(code, "+") && length(code) == 3) {
    c(summands(code[[2]]), summands(code[[3]]))
  } else {
    list(code)
  }
}
