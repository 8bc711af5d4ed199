# A model's formula, and changes to it. R's own update.formula() does not know the
# bars, and would turn x^2 into x.

formula.panelkit_fit <- function(x, ...) {
  if (!is.character(x$formula)) {
    return(x$formula)
  }
  tryCatch(stats::as.formula(x$formula, globalenv()), error = function(fault) {
    refuse("The formula ", x$formula, " is text that R cannot read. Write it as R would.")
  })
}

update.panelkit_fit <- function(object, formula., ..., # nolint: object_name.
                                evaluate = TRUE) {
  call <- object$call
  call[[1]] <- call("::", quote(panelkit), as.name(object$job$command))
  if (!missing(formula.)) {
    call$formula <- updated_formula(stats::formula(object), stats::as.formula(formula.))
  }
  changes <- match.call(expand.dots = FALSE)$...
  if (length(changes) > 0 && !all(nzchar(c(names(changes), "")[seq_along(changes)]))) {
    refuse("An argument has no name. Name each, as in method = \"fe\".")
  }
  kept <- as.list(call)[!names(call) %in% names(changes)]
  call <- as.call(c(kept, Filter(Negate(is.null), changes)))
  if (evaluate) eval(call, parent.frame()) else call
}

# A part that the change does not have stays as it is.
updated_formula <- function(old, change) {
  parts <- formula_parts(old)
  changes <- formula_parts(change)
  for (name in names(changes)) {
    parts[[name]] <- if (name == "outcome") {
      for_dot(changes$outcome, parts$outcome)
    } else {
      updated_terms(parts[[name]], changes[[name]])
    }
  }
  listed <- parts[intersect(c("effects", "endogenous"), names(parts))]
  terms <- if (is.null(parts$terms)) 1 else parts$terms
  right <- Reduce(function(left, more) call("|", left, more), listed, terms)
  code <- call("~", parts$outcome, right)
  if (!is.null(parts$endogenous)) code <- call("~", code, parts$instruments)
  structure(code, class = "formula", .Environment = environment(old))
}

# Those of the outcome, terms, effects, endogenous terms and instruments that it has.
formula_parts <- function(code) {
  instrumented <- length(code) == 3 && is_call_of(code[[2]], "~")
  model <- if (instrumented) code[[2]] else code
  between_bars <- function(side) {
    if (is_call_of(side, "|")) c(between_bars(side[[2]]), side[[3]]) else list(side)
  }
  parts <- between_bars(model[[length(model)]])
  names <- c("terms", if (length(parts) > 1 + instrumented) "effects", "endogenous")
  if (length(parts) > length(names) - !instrumented) {
    refuse("Write the formula as outcome ~ terms | effects | endogenous ~ instruments.")
  }
  c(
    if (length(model) == 3) list(outcome = model[[2]]),
    stats::setNames(parts, names[seq_along(parts)]),
    if (instrumented) list(instruments = code[[3]])
  )
}

for_dot <- function(code, old) {
  if (identical(code, quote(.))) {
    return(old)
  }
  holds_terms <- is.call(code) && !is_interpolation(code)
  if (holds_terms) map_arguments(code, for_dot, old) else code
}

# The sum that is left, or NULL.
updated_terms <- function(old, change) {
  terms <- Filter(function(term) !is.numeric(term), changed_terms(old, change))
  Reduce(function(left, right) call("+", left, right), unique(terms))
}

changed_terms <- function(old, change) {
  if (identical(change, quote(.))) {
    return(if (!is.null(old)) summands(old))
  }
  if (is_call_of(change, "(")) {
    return(changed_terms(old, change[[2]]))
  }
  if (!is_call_of(change, c("+", "-")) || length(change) != 3) {
    return(list(for_dot(change, call("(", old))))
  }
  left <- changed_terms(old, change[[2]])
  right <- changed_terms(old, change[[3]])
  if (is_call_of(change, "+")) {
    return(c(left, right))
  }
  unknown <- setdiff(vapply(right, spell, ""), vapply(left, spell, ""))
  if (length(unknown) > 0) {
    refuse(unknown[1], " is not written as a term of the model. Give the whole formula.")
  }
  left[!vapply(left, spell, "") %in% vapply(right, spell, "")]
}
