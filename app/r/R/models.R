# One method of a result, and one of several models, each as a result of its own.

`[[.panelkit_fit` <- function(x, i, ...) {
  if (is.character(i) && !i[1] %in% names(x)) one_method(x, i) else NextMethod()
}

one_method <- function(object, method) {
  part <- if (inherits(object, "panelkit_fit")) "results" else "responses"
  records <- choose_method(object$report[[part]], method, NULL)
  name <- records[[1]]$method
  if (length(records) < length(object$report[[part]])) {
    object$report[[part]] <- records
    object$report$recommended <- if (identical(object$report$recommended, name)) name
    object$job$method <- name
    object$call$method <- name
    object["text"] <- list(NULL)
  }
  object
}

# A list of the fits. What concerns them all, such as `report`, is in an attribute.
as_models <- function(whole, formulas) {
  fits <- lapply(seq_along(formulas), function(place) {
    one <- whole
    shared <- whole$report[c("schemaVersion", "provenance")]
    one$report <- c(shared, whole$report$models[[place]])
    one["text"] <- list(NULL)
    one$job$model <- place - 1
    one$formula <- formulas[[place]]
    one$call$formula <- formulas[[place]]
    one$call$common_sample <- NULL
    one$call$method <- field(one$report$results, "method", "")
    one
  })
  structure(
    stats::setNames(fits, names(formulas)),
    whole = unclass(whole), class = c("panelkit_models", "panelkit_report", "list")
  )
}

`[[.panelkit_models` <- function(x, i, ...) {
  whole <- attr(x, "whole")
  if (is.character(i) && i[1] %in% names(whole)) whole[[i]] else NextMethod()
}

`$.panelkit_models` <- function(x, name) x[[name]]

as.list.panelkit_models <- function(x, ...) x[seq_along(x)]

as.data.frame.panelkit_models <- function(x, ..., method = NULL, level = NULL,
                                          dynamics = FALSE) {
  refuse_others("as.data.frame", ..., harmless = "optional")
  models <- report_at(x, level)$models
  do.call(rbind, Map(function(number, model) {
    table <- results_table(model, method, level_or_first(x, level), dynamics)
    data.frame(model = number, table)
  }, seq_along(models), models))
}
