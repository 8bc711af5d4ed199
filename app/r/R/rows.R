# What a fitted model says of the data's rows, and of new ones.

residuals.panelkit_fit <- function(object, method = NULL, na.rm = TRUE, ...) {
  refuse_others("residuals", ...)
  by_row(inquire(object, method, "rows"), "residuals", object$job$rows, na.rm)
}

fitted.panelkit_fit <- function(object, method = NULL, na.rm = TRUE, ...) {
  refuse_others("fitted", ...)
  by_row(inquire(object, method, "rows"), "fitted", object$job$rows, na.rm)
}

predict.panelkit_fit <- function(object, newdata = NULL, method = NULL, ...) {
  refuse_others("predict", ...)
  if (is.null(newdata)) {
    return(fitted(object, method))
  }
  if (!is.data.frame(newdata)) {
    refuse("`newdata` is of class ", class(newdata)[1], ". Give a data frame.")
  }
  job <- object$job
  job$method <- current_result(object, method)$method
  job$inquiry <- "predict"
  job$new_columns <- new_columns(job, newdata)
  answer <- call_java(job)
  if (!is.null(answer$unknown)) caution(answer$unknown)
  by_row(answer, "predicted", attr(newdata, "row.names"), is.null(answer$places))
}

# Java's values in the order of the data's rows, and under their names.
by_row <- function(answer, what, row_names, usable_only) {
  if (is.null(answer$places)) {
    if (!usable_only) {
      refuse("A value for every row needs a data frame with a row for each period.")
    }
    labels <- paste(answer$units, answer$periods, sep = "-")
    return(stats::setNames(answer[[what]], labels))
  }
  values <- rep(NA_real_, length(row_names))
  names(values) <- row_names
  values[answer$places + 1] <- answer[[what]]
  values[is.nan(values)] <- NA
  if (usable_only) values[sort(answer$places) + 1] else values
}

model.frame.panelkit_fit <- function(formula, ...) {
  refuse_others("model.frame", ...)
  answer <- inquire(formula, NULL, "frame")
  index <- unlist(formula$report$settings[c("unit", "time")])
  columns <- answer$columns
  labels <- stats::setNames(answer[c("units", "periods")], index)
  for (name in setdiff(index, names(columns))) {
    columns[[name]] <- factor(labels[[name]], unique(labels[[name]]))
  }
  frame <- data.frame(columns, check.names = FALSE)
  if (is.null(answer$places)) {
    row.names(frame) <- paste(answer$units, answer$periods, sep = "-")
    return(frame)
  }
  row.names(frame) <- formula$job$rows[answer$places + 1]
  frame[order(answer$places), , drop = FALSE]
}

augment.panelkit_fit <- function(x, data = NULL, # nolint: object_name.
                                 newdata = NULL, method = NULL, ...) {
  refuse_others("augment", ...)
  if (!is.null(newdata)) {
    newdata$.fitted <- unname(stats::predict(x, newdata, method))
    return(newdata)
  }
  usable_only <- is.null(data)
  if (usable_only) {
    data <- stats::model.frame(x)
  } else if (!has_fitted_index(data, x$job)) {
    refuse("`data` must have the rows that were fitted, in their order.")
  }
  data$.fitted <- unname(fitted(x, method, usable_only))
  data$.resid <- unname(residuals(x, method, usable_only))
  data
}

# Row names would not tell, since a tibble that is sorted gets new ones.
has_fitted_index <- function(data, job) {
  columns <- frame_columns(data)
  named <- unlist(job$options[c("unit", "time")])
  index <- intersect(c(named, unlist(strsplit(named, ","))), names(job$columns))
  is_same <- function(name) {
    sent <- job$sent[[match(name, names(job$columns))]]
    name %in% names(columns) &&
      identical(lapply(column_blocks(columns[[name]]), as_bytes), sent)
  }
  nrow(data) == length(job$rows) && all(vapply(index, is_same, NA))
}

# The generic is nlme's, which plm and fixest use too. Loading it takes time.
fixef <- function(object, ...) {
  ours <- inherits(object, "panelkit_fit")
  if (ours) effects_of(object, ...) else nlme::fixef(object, ...)
}

effects_of <- function(object, method = NULL, ...) {
  refuse_others("fixef", ...)
  lapply(inquire(object, method, "effects")$effects, function(effect) {
    stats::setNames(effect$values, effect$levels)
  })
}
