# Picks figures out of a report, whose fields are those of the JSON format.

field <- function(records, name, type = 0) {
  vapply(records, function(record) record[[name]], type)
}

# The result or response of one method: by default the recommended, or the
# first. An estimator's name is enough where it has one inference.
choose_method <- function(records, method, recommended) {
  names <- field(records, "method", "")
  if (is.null(method)) {
    method <- c(intersect(recommended, names), names)[1]
  }
  found <- names == method[1]
  if (!any(found)) found <- sub("[(:].*", "", names) == method[1]
  if (length(method) != 1 || length(unique(names[found])) != 1) {
    refuse(
      "`method` must name one of ", paste(unique(names), collapse = ", "), "."
    )
  }
  records[found]
}

# The report with intervals at a level. Bootstrap and inverted intervals do not
# follow from the errors, so another level takes another run with the same seed.
report_at <- function(object, level) {
  if (length(level) > 1) refuse("Give one `level` at a time.")
  if (is.null(level) || any(abs(levels_of(object) - level) < 1e-12)) {
    return(object$report)
  }
  text <- scalar_text(level, "level")
  ask_again(object, options = list(level = text))$report
}

levels_of <- function(object) {
  given <- object$job$options[["level"]]
  if (is.null(given)) 0.95 else as.numeric(unlist(strsplit(given, ",")))
}

level_or_first <- function(object, level) {
  if (is.null(level)) levels_of(object)[1] else level
}

# The two ends at a level, for records that each list some intervals.
ends <- function(records, level, name = "intervals") {
  t(vapply(records, function(record) {
    at <- Find(function(one) abs(one$level - level) < 1e-12, record[[name]])
    if (is.null(at)) c(NA_real_, NA_real_) else c(at$lower, at$upper)
  }, c(0, 0)))
}

# The columns that broom would give, for coefficients, dynamics or responses.
estimate_columns <- function(records, level) {
  optional <- function(name) {
    vapply(records, function(record) c(record[[name]], NA_real_)[1], 0)
  }
  interval <- ends(records, level)
  data.frame(
    estimate = field(records, "estimate"),
    std.error = field(records, "stdError"),
    statistic = optional("statistic"),
    p.value = optional("pValue"),
    conf.low = interval[, 1],
    conf.high = interval[, 2]
  )
}

covariance_matrix <- function(record, names) {
  matrix(
    as.numeric(unlist(record$covariance)), length(names), length(names),
    byrow = TRUE, dimnames = list(names, names)
  )
}

# As confint() gives them.
interval_matrix <- function(records, names, parm, level) {
  percent <- format(100 * c(1 - level, 1 + level) / 2, trim = TRUE, digits = 3)
  interval <- ends(records, level)
  dimnames(interval) <- list(names, paste(percent, "%"))
  if (missing(parm)) interval else interval[parm, , drop = FALSE]
}

# The table that coef(summary(model)) gives.
coefficient_matrix <- function(object, records, names) {
  table <- as.matrix(estimate_columns(records, levels_of(object)[1])[1:4])
  dimnames(table) <- list(
    names, c("Estimate", "Std. Error", "t value", "Pr(>|t|)")
  )
  table
}

# The page, with that table.
with_coefficients <- function(object, records, names) {
  structure(
    list(
      report = object$report,
      text = text_of(object),
      coefficients = coefficient_matrix(object, records, names)
    ),
    class = "panelkit_report"
  )
}

# What a rule such as auto chose, and whether it trusts that. Other methods are
# their own estimator, and make no claim.
verdict_of <- function(result) {
  decision <- result$decision
  list(
    estimator = if (is.null(decision)) result$method else decision$method,
    trusted = if (is.null(decision)) NA else decision$trusted
  )
}
