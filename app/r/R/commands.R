# The exported functions. Each turns its arguments into a job, and runs it.

fit <- function(formula, data, unit = NULL, time = NULL, method = NULL, ...) {
  job <- model_job("fit", formula, data, unit, time, method = method, ...)
  formulas <- as_formulas(formula)
  result <- report(job, "panelkit_fit", call = match.call(), formula = formulas[[1]])
  if (length(formulas) > 1) as_models(result, formulas) else result
}

project <- function(formula, data, unit = NULL, time = NULL, method = NULL,
                    horizons, ...) {
  if (missing(horizons)) {
    refuse("Give the horizons, as in horizons = 0:10.")
  }
  job <- model_job(
    "project", formula, data, unit, time,
    method = method, horizons = horizons, ...
  )
  report(
    job, "panelkit_projection",
    call = match.call(), formula = as_formulas(formula)[[1]]
  )
}

check <- function(formula, data, unit = NULL, time = NULL, method = NULL, ...) {
  job <- model_job("check", formula, data, unit, time, method = method, ...)
  report(job, "panelkit_study")
}

describe <- function(data, unit = NULL, time = NULL, ...) {
  job <- model_job("describe", list(), data, unit, time, ...)
  report(job, "panelkit_description")
}

simulate <- function(design, ...) {
  # Attaching this package hides the generic, which must go on working.
  if (missing(design)) {
    if ("object" %in% names(list(...))) {
      return(stats::simulate(...))
    }
    refuse("Name a design, as in simulate(\"ar1\").")
  }
  if (is.object(design)) {
    return(stats::simulate(design, ...))
  }
  options <- option_values(new_scope(NULL), design = design, ...)
  report(list(command = "simulate", options = options), "panelkit_study")
}

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "panelkit_error"))
}

print.panelkit_report <- function(x, ...) {
  cat(text_of(x))
  invisible(x)
}

summary.panelkit_report <- function(object, ...) {
  refuse_others("summary", ...)
  object
}

# R's defaults would give NULL for these.
for_one_model <- function(object, ...) {
  refuse(
    "Only the fit of one formula has that. Take one of several as in models[[1]], ",
    "or see as.data.frame()."
  )
}

# fixest's users write summary(model, cluster = ~ a), which must not be ignored.
# Table packages pass arguments of their own to tidy(), so there it only warns.
refuse_others <- function(generic, ..., harmless = character()) {
  given <- Filter(function(value) !is.null(value) && !isFALSE(value), list(...))
  names <- if (is.null(names(given))) character(length(given)) else names(given)
  other <- setdiff(names, harmless)[1]
  if (is.na(other)) {
    return(invisible())
  }
  what <- if (nzchar(other)) paste0("`", other, "`") else "a further argument"
  advice <- ". Give the model's options to the function that fits it."
  if (generic %in% c("tidy", "glance", "augment")) {
    caution(paste0(generic, "() ignores ", what, advice))
  } else {
    refuse(generic, "() does not take ", what, advice)
  }
}

caution <- function(message) {
  warning(warningCondition(message, class = "panelkit_warning"))
}
