# What a fitted model answers.

result_of <- function(object, method, level = NULL) {
  report <- report_at(object, level)
  choose_method(report$results, method, report$recommended)[[1]]
}

current_result <- function(object, method) {
  choose_method(current_report(object)$results, method, object$report$recommended)[[1]]
}

term_names <- function(result) field(result$coefficients, "term", "")

coef.panelkit_fit <- function(object, method = NULL, ...) {
  refuse_others("coef", ..., harmless = "complete")
  result <- result_of(object, method)
  stats::setNames(field(result$coefficients, "estimate"), term_names(result))
}

vcov.panelkit_fit <- function(object, method = NULL, ...) {
  refuse_others("vcov", ..., harmless = "complete")
  result <- result_of(object, method)
  covariance_matrix(result, term_names(result))
}

confint.panelkit_fit <- function(object, parm, level = NULL, method = NULL,
                                 ...) {
  refuse_others("confint", ...)
  level <- level_or_first(object, level)
  result <- result_of(object, method, level)
  interval_matrix(result$coefficients, term_names(result), parm, level)
}

summary.panelkit_fit <- function(object, method = NULL, ...) {
  refuse_others("summary", ...)
  if (!is.null(method)) object <- one_method(object, method)
  result <- result_of(object, NULL)
  with_coefficients(object, result$coefficients, term_names(result))
}

print.panelkit_fit <- function(x, digits = 4, ...) {
  # Whoever has styled the table wants to see it.
  styles <- c(
    "format", "details", "journal", "stars", "star_levels", "intervals", "digits",
    "keep", "label", "title"
  )
  # What release 0.2.0 has saved has no call, and lacks some of what follows.
  if (any(styles %in% names(x$job$options)) || is.null(x$call)) {
    print(summary(x))
    return(invisible(x))
  }
  result <- result_of(x, NULL)
  table <- coefficient_matrix(x, result$coefficients, term_names(result))
  say(x$report$formula)
  say(result$method, " is ", result$estimator, ".")
  say(
    result$observations, " observations of ", result$units, " units, from ",
    x$report$sample$rowsRead, " rows"
  )
  cat("\n")
  stats::printCoefmat(
    cbind(table[, 1:2, drop = FALSE], confint(x), "p-value" = table[, 4]),
    digits = digits, cs.ind = 1:4, tst.ind = NULL, signif.stars = FALSE,
    P.values = TRUE, has.Pvalue = TRUE, eps.Pvalue = 0.001
  )
  cat("\n")
  if (isFALSE(verdict_of(result)$trusted)) say(result$decision$reason)
  for (term in result$dropped) say("Dropped ", term$term, ", which is ", term$reason, ".")
  say("summary() has the checks, the dropped rows and any other methods.")
  invisible(x)
}

say <- function(...) {
  words <- vapply(list(...), format, "", big.mark = ",", scientific = FALSE)
  writeLines(strwrap(paste(words, collapse = ""), getOption("width"), exdent = 2))
}

df.residual.panelkit_fit <- function(object, method = NULL, ...) {
  refuse_others("df.residual", ...)
  result <- current_result(object, method)
  advice <- "Take its tests from coeftest() or linearHypothesis(), and confint()."
  if (is.na(result$df)) {
    refuse(result$method, " is a bootstrap, and has no degrees of freedom. ", advice)
  }
  if (!result$followsT) {
    caution(paste0(
      "The p-values and intervals of ", result$method, " do not follow from its ",
      "errors and ", format(result$df, digits = 4), " degrees of freedom. ", advice
    ))
  }
  result$df
}

nobs.panelkit_fit <- function(object, method = NULL, ...) {
  as.integer(result_of(object, method)$observations)
}

# One row for each coefficient, and if asked for each long-run effect and so on.
result_table <- function(result, level, dynamics) {
  derived <- if (dynamics) result$dynamics
  data.frame(
    term = c(term_names(result), field(derived, "name", "")),
    estimate_columns(c(result$coefficients, derived), level),
    verdict_of(result)
  )
}

results_table <- function(report, method, level, dynamics) {
  results <- report$results
  if (!is.null(method)) results <- choose_method(results, method, NULL)
  do.call(rbind, lapply(results, function(result) {
    data.frame(method = result$method, result_table(result, level, dynamics))
  }))
}

as.data.frame.panelkit_fit <- function(x, ..., method = NULL, level = NULL,
                                       dynamics = FALSE) {
  refuse_others("as.data.frame", ..., harmless = "optional")
  results_table(report_at(x, level), method, level_or_first(x, level), dynamics)
}

tidy.panelkit_fit <- function(x, conf.int = FALSE, # nolint: object_name.
                              conf.level = NULL, method = NULL, dynamics = FALSE, ...) {
  refuse_others("tidy", ...)
  level <- level_or_first(x, if (conf.int) conf.level)
  table <- result_table(result_of(x, method, level), level, dynamics)
  if (conf.int) table else table[setdiff(names(table), c("conf.low", "conf.high"))]
}

glance.panelkit_fit <- function(x, method = NULL, ...) { # nolint: object_name.
  refuse_others("glance", ...)
  result <- result_of(x, method)
  about <- list(
    method = result$method,
    nobs = as.integer(result$observations),
    n.units = as.integer(result$units),
    n.clusters = as.integer(result$clusters)
  )
  data.frame(c(about, result$statistics, verdict_of(result)))
}
