# Spells an R formula in panelkit's language. The two mostly agree; this covers
# the habits of fixest and plm. For a `scope`, see new_scope().

formula_text <- function(formula, scope = new_scope(NULL)) {
  if (is.character(formula) && length(formula) == 1 && !is.na(formula)) {
    return(formula)
  }
  if (!inherits(formula, "formula")) {
    refuse("`formula` is no formula. Write one such as y ~ l(y) + x.")
  }
  scope$values <- environment(formula)
  spell(terms_of(plain_code(formula), scope))
}

# The call without a formula's attributes, in which plm::lag and the like are lag.
plain_code <- function(code) {
  if (!is.call(code)) {
    return(code)
  }
  attributes(code) <- NULL
  head <- code[[1]]
  if (is_call_of(head, "::") && as.character(head[[3]]) %in% shifts) {
    code[[1]] <- head[[3]]
  }
  map_arguments(code, function(part, scope) plain_code(part), NULL)
}

# deparse() would escape letters and signs in texts and names, and panelkit has
# no escapes. So those are set aside, and put back as they are.
spell <- function(code) {
  aside <- new.env()
  hidden <- set_aside(code, aside)
  text <- function(control) {
    paste(trimws(deparse(hidden, 500L, control = control)), collapse = " ")
  }
  # Seventeen digits are exact, but would spell 0.1 as 0.10000000000000001.
  spelled <- text(NULL)
  exact <- text("digits17")
  if (exact != spelled && !identical(str2lang(spelled), str2lang(exact))) spelled <- exact
  if (length(aside) == 0) {
    return(spelled)
  }
  places <- gregexpr("\\.aside[0-9]+\\.", spelled)
  marks <- regmatches(spelled, places)[[1]]
  regmatches(spelled, places) <- list(as.character(mget(marks, aside)))
  spelled
}

set_aside <- function(code, aside) {
  if (is.call(code)) {
    return(map_arguments(bracket_negative_base(code), set_aside, aside))
  }
  text <- if (is.character(code) || is.name(code)) utf8(as.character(code))
  if (is.character(code)) {
    quote <- if (grepl("\"", text, fixed = TRUE)) "'" else "\""
  } else if (is.name(code) && !is_plain_name(text)) {
    quote <- "`"
  } else {
    return(code)
  }
  mark <- paste0(".aside", length(aside), ".")
  assign(mark, paste0(quote, text, quote), aside)
  as.name(mark)
}

# deparse() would write the square of a negative constant as -0.5^2.
bracket_negative_base <- function(code) {
  if (is_call_of(code, "^") && is.numeric(code[[2]]) && code[[2]] < 0) {
    code[[2]] <- call("(", code[[2]])
  }
  code
}

is_plain_name <- function(text) {
  !nzchar(text) || (make.names(text) == text && all(charToRaw(text) < 128))
}

is_call_of <- function(code, names) {
  is.call(code) && is.name(code[[1]]) && as.character(code[[1]]) %in% names
}

map_arguments <- function(code, change, scope) {
  as.call(c(code[[1]], lapply(as.list(code)[-1], change, scope)))
}

sum_of <- function(terms) {
  sum <- Reduce(function(left, right) call("+", left, right), terms)
  if (length(terms) > 1) call("(", sum) else sum
}

value_of <- function(code, scope, data = scope$data) {
  tryCatch(eval(code, data, scope$values), error = function(fault) {
    refuse("Cannot find the value of ", spell(code), ": ", fault$message, ".")
  })
}

shifts <- c("l", "lag", "f", "lead", "d", "diff")

# Translates code in which a plus sign lists terms.
terms_of <- function(code, scope) {
  if (is_call_of(code, "~")) {
    # Left of the first tilde stands arithmetic, and left of a second a model.
    left <- if (is_call_of(code[[2]], "~")) terms_of else expression_of
    code[[length(code)]] <- terms_of(code[[length(code)]], scope)
    if (length(code) == 3) code[[2]] <- left(code[[2]], scope)
    code
  } else if (is_power(code, scope)) {
    expression_of(call("I", code), scope)
  } else if (is_call_of(code, c("|", "+", "-", ":", "*", "/", "^", "%in%", "("))) {
    map_arguments(code, terms_of, scope)
  } else if (is_interpolation(code)) {
    named_terms(code, scope)
  } else if (is_trend(code, scope)) {
    map_arguments(code, expression_of, scope)
  } else if (is_call_of(code, "i")) {
    factor_term(code, scope)
  } else {
    sum_of(expressions_of(code, scope))
  }
}

# The effect id[t]
is_trend <- function(code, scope) {
  is_call_of(code, "[") && is.name(code[[2]]) && !needs_r(code[[2]], scope)
}

# fixest's .[names]
is_interpolation <- function(code) {
  is_call_of(code, "[") && identical(code[[2]], quote(.))
}

named_terms <- function(code, scope) {
  names <- value_of(code[[3]], scope, NULL)
  if (!is.character(names) || length(names) == 0) {
    refuse(spell(code), " names no column. Give it one or more names as text.")
  }
  sum_of(lapply(names, as.name))
}

# x^2, but neither the effect a^b nor the crossing (a + b)^2.
is_power <- function(code, scope) {
  is_call_of(code, "^") && !is_call_of(code[[2]], "(") && (is.numeric(code[[3]]) ||
    (needs_r(code[[3]], scope) && length(value_of(code[[3]], scope)) == 1))
}

# fixest's i(factor, variable, ref)
factor_term <- function(code, scope) {
  parts <- tryCatch(
    as.list(match.call(function(factor_var, var, ref) NULL, code)),
    error = function(unknown) list()
  )
  if (is.null(parts$factor_var)) {
    return(code)
  }
  if (is.atomic(parts$var) && is.null(parts$ref)) {
    parts <- list(factor_var = parts$factor_var, ref = parts$var)
  }
  term <- call("i", expression_of(parts$factor_var, scope))
  if (!is.null(parts$ref)) {
    term$ref <- literal(value_of(parts$ref, scope, NULL))
  }
  if (is.null(parts$var)) {
    return(term)
  }
  by <- parts$var
  if (is.name(by) && startsWith(as.character(by), "i.")) {
    by <- call("i", as.name(substring(as.character(by), 3)))
  }
  call(":", term, expression_of(by, scope))
}

# The calls for l(x, steps): one for a step or a range, otherwise one for each.
shifted <- function(code, scope) {
  if (!is.null(scope$data) && is_redefined(code, scope)) {
    caution(paste0(
      "In ", spell(code), ", ", code[[1]], "() is panelkit's lag, lead or change, and ",
      "not your function of that name. To use yours, give it another name."
    ))
  }
  code <- match.call(function(x, ...) NULL, code)
  if (length(code) > 3 || !c(names(code)[-1:-2], "")[1] %in% step_names) {
    refuse(
      "In ", spell(code), ", `", names(code)[length(code)], "` is not supported. ",
      "The only further argument is the number of steps."
    )
  }
  name <- sub("diff", "d", as.character(code[[1]]))
  steps <- if (length(code) == 3) steps_of(code, scope) else list(NULL)
  unlist(lapply(expressions_of(code[[2]], scope), function(inner) {
    lapply(steps, function(step) as.call(c(as.name(name), inner, step)))
  }))
}

step_names <- c("", "k", "lag", "lead", "n")

steps_of <- function(code, scope) {
  if (identical(code[[3]], quote(auto)) || identical(code[[3]], "auto")) {
    return(list(quote(auto)))
  }
  steps <- as.numeric(value_of(code[[3]], scope, NULL))
  if (length(steps) == 0 || anyNA(steps)) {
    refuse("The steps in ", spell(code), " must be whole numbers.")
  }
  if (length(steps) > 1 && steps[1] >= 0 && all(diff(steps) == 1)) {
    return(list(call(":", steps[1], steps[length(steps)])))
  }
  steps
}

# Translates code in which a plus sign adds. Lags and matrices give several terms.
expressions_of <- function(code, scope) {
  if (is_call_of(code, shifts)) {
    shifted(code, scope)
  } else if (needs_r(code, scope)) {
    computed(code, scope)
  } else if (!is.call(code)) {
    list(if (is.logical(code)) literal(code) else code)
  } else if (is_interpolation(code)) {
    value <- literal(value_of(code[[3]], scope, NULL))
    list(if (is.character(value)) as.name(value) else value)
  } else {
    list(call_of(code, scope))
  }
}

expression_of <- function(code, scope) {
  several <- expressions_of(code, scope)
  if (length(several) > 1) {
    refuse(
      spell(code), " gives several terms, so it cannot stand inside another ",
      "expression. Put it outermost, as in l(log(x), c(1, 4))."
    )
  }
  several[[1]]
}

call_of <- function(code, scope) {
  if (is_call_of(code, "%in%")) {
    values <- lapply(members(code, scope), literal)
    return(call("%in%", code[[2]], as.call(c(quote(c), values))))
  }
  if (!is.null(scope$data) && !is_call_of(code, "i") && !is_known(code, scope)) {
    refuse(
      "R would have to compute ", spell(code), ", but only panelkit can take its ",
      "lags, leads and changes. Put those outermost, as in l(scale(x))."
    )
  }
  if (is.null(scope$data) && compares_with_value(code, scope)) {
    code[[3]] <- literal(value_of(code[[3]], scope))
  }
  map_arguments(code, expression_of, scope)
}

members <- function(code, scope) {
  if (reads_columns(code[[3]], scope)) {
    refuse(
      "In ", spell(code), ", the right side names a column. %in% takes values; ",
      "give them a name that no column has."
    )
  }
  unique(value_of(code[[3]], scope, NULL))
}

# Whether a wide frame's own columns are compared with something of R's.
compares_with_value <- function(code, scope) {
  if (!is_call_of(code, comparisons)) {
    return(FALSE)
  }
  left <- all.vars(code[[2]]) %in% scope$columns
  right <- code[[3]]
  all(
    any(left), left, is.language(right), !reads_columns(right, scope),
    !is_interpolation(right)
  )
}

literal <- function(value) {
  if (!is.atomic(value) || length(value) != 1 || is.na(value)) {
    refuse(
      "The formula or condition holds ", deparse(value, nlines = 1),
      " where it needs one number or text."
    )
  }
  if (is.numeric(value) || is.logical(value)) {
    as.numeric(value)
  } else {
    as.character(value)
  }
}
