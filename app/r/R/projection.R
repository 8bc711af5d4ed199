# What local projections answer. Their coefficients are named by horizon.

response_of <- function(object, method, shock, level = NULL) {
  report <- report_at(object, level)
  responses <- choose_method(report$responses, method, report$recommended)
  shocks <- field(responses, "term", "")
  found <- if (is.null(shock)) 1 else match(shock, shocks)
  if (length(found) != 1 || is.na(found)) {
    refuse("`shock` must name one of ", paste(shocks, collapse = ", "), ".")
  }
  responses[[found]]
}

horizons_of <- function(response) field(response$points, "horizon")

coef.panelkit_projection <- function(object, method = NULL, shock = NULL, ...) {
  refuse_others("coef", ...)
  response <- response_of(object, method, shock)
  stats::setNames(field(response$points, "estimate"), horizons_of(response))
}

vcov.panelkit_projection <- function(object, method = NULL, shock = NULL, ...) {
  refuse_others("vcov", ..., harmless = "complete")
  response <- response_of(object, method, shock)
  covariance_matrix(response, horizons_of(response))
}

confint.panelkit_projection <- function(object, parm, level = NULL,
                                        method = NULL, shock = NULL, ...) {
  refuse_others("confint", ...)
  level <- level_or_first(object, level)
  response <- response_of(object, method, shock, level)
  if (!missing(parm)) {
    unknown <- setdiff(parm, horizons_of(response))
    if (length(unknown) > 0) {
      refuse("`parm` names horizons, and there is no estimate at ", unknown[1], ".")
    }
    parm <- as.character(parm)
  }
  interval_matrix(response$points, horizons_of(response), parm, level)
}

summary.panelkit_projection <- function(object, method = NULL, shock = NULL,
                                        ...) {
  refuse_others("summary", ...)
  if (!is.null(method)) object <- one_method(object, method)
  response <- response_of(object, NULL, shock)
  with_coefficients(object, response$points, horizons_of(response))
}

response_table <- function(response, level, report) {
  verdicts <- lapply(horizons_of(response), function(horizon) {
    step <- Find(function(step) step$horizon == horizon, report$horizons)
    result <- Find(function(result) result$method == response$method, step$results)
    verdict_of(if (is.null(result)) response else result)
  })
  estimates <- estimate_columns(response$points, level)
  band <- ends(response$points, level, "bands")
  data.frame(
    method = response$method,
    term = response$term,
    horizon = horizons_of(response),
    estimates[names(estimates) != "statistic"],
    band.low = band[, 1],
    band.high = band[, 2],
    estimator = field(verdicts, "estimator", ""),
    trusted = field(verdicts, "trusted", NA)
  )
}

as.data.frame.panelkit_projection <- function(x, ..., method = NULL, level = NULL) {
  refuse_others("as.data.frame", ..., harmless = "optional")
  responses <- report_at(x, level)$responses
  if (!is.null(method)) responses <- choose_method(responses, method, NULL)
  do.call(rbind, lapply(responses, response_table, level_or_first(x, level), x$report))
}
