# A job holds all that Java is sent: the command, formulas, options, and either a
# file's name or a list of columns. A result keeps its job, to ask more of it.

model_job <- function(command, formula, data, unit, time, ...) {
  job <- list(command = command)
  if (is.data.frame(data)) {
    job$columns <- frame_columns(data)
    job$rows <- attr(data, "row.names")
    index <- names(panel_index(data))
    unit <- if (is.null(unit)) index[1] else unit
    time <- if (is.null(time)) index[2] else time
  } else if (is.character(data) && length(data) == 1 && nzchar(data)) {
    job$file <- normalizePath(data, mustWork = FALSE)
  } else {
    refuse(
      "`data` is of class ", class(data)[1],
      ". Give a data frame or the name of a file."
    )
  }
  scope <- new_scope(NULL, names(job$columns))
  index <- option_values(scope, unit = unit, time = time)
  has <- function(name) all(strsplit(name, ",")[[1]] %in% scope$columns)
  is_tidy <- all(vapply(index$time, has, NA)) && !"series" %in% given_names(...)
  if (is_tidy) scope$data <- job$columns
  job$formulas <- vapply(as_formulas(formula), formula_text, "", scope, USE.NAMES = FALSE)
  job$options <- c(index, option_values(scope, ...))
  job <- with_computed(job, scope$found$parts)
  if (is_tidy && cuts_lags(job)) {
    caution(paste(
      "`subset` removes rows before lags are built, so a row that is kept cannot take",
      "its lag from one that is not. For the subset of plm and fixest, use `where`."
    ))
  }
  job
}

as_formulas <- function(formula) {
  if (is.language(formula)) list(formula) else as.list(formula)
}

given_names <- function(...) names(substitute(list(...)))

# Whether the model has lags, and `subset` keeps only some of a unit's rows.
cuts_lags <- function(job) {
  shifting <- job$command == "project" ||
    any(grepl("\\b(l|lag|f|lead|d)\\(", job$formulas))
  if (is.null(job$options$subset) || is.null(job$columns) || !shifting) {
    return(FALSE)
  }
  tryCatch(
    {
      kept <- eval(str2lang(job$options$subset), job$columns, baseenv()) %in% 1
      units <- do.call(paste, unname(job$columns[job$options$unit]))
      any(units[kept] %in% units[!kept])
    },
    error = function(unlike_r) TRUE
  )
}

# Runs a job for its report. The job keeps a copy of what was sent. The columns
# themselves would not do, since data.table changes them in place.
report <- function(job, class, ...) {
  answer <- call_java(job)
  for (message in answer$warnings) caution(message)
  job$stamp <- answer$stamp
  job$sent <- answer$sent
  job$columns[] <- list(NULL)
  if (!is.null(job$options[["output"]])) job$options$format <- NULL
  job$options[c("output", "plot", "fitted", "unit_slopes")] <- NULL
  structure(
    list(
      report = answer$report,
      text = answer$text,
      job = job,
      later = new.env(parent = emptyenv()),
      ...
    ),
    class = c(class, "panelkit_report")
  )
}

# The report as this release makes it. A saved result may be from another.
current_report <- function(object) {
  release <- object$report$provenance$version
  if (release == getNamespaceVersion("panelkit")) {
    return(object$report)
  }
  current <- run_again(object)$report
  stored <- figures(object$report)
  differing <- unique(stored$method[!stored$text %in% figures(current)$text])
  if (length(differing) > 0) {
    caution(paste0(
      "This result is from panelkit ", release, ", and ", toString(differing),
      " now gives other figures. What is computed now does not go with the stored ",
      "ones. Fit the model anew."
    ))
  }
  current
}

# Each estimate with its error, rounded, beside its method.
figures <- function(report) {
  of_models <- do.call(c, lapply(report$models, `[[`, "results"))
  do.call(rbind, lapply(c(report$results, report$responses, of_models), function(record) {
    rows <- c(record$coefficients, record$points)
    data.frame(method = record$method, text = sprintf(
      "%s %.6g %.6g", record$method, field(rows, "estimate"), field(rows, "stdError")
    ))
  }))
}

ask_again <- function(object, ...) {
  current_report(object)
  run_again(object, ...)
}

# Runs an object's job again, once for each change.
run_again <- function(object, ...) {
  job <- utils::modifyList(object$job, list(...))
  key <- deparse1(job[c("model", "method", "inquiry", "options", "wanted")])
  if (is.null(object$later$answers[[key]])) {
    answer <- call_java(job)
    object$later$answers[[key]] <- answer[names(answer) != "sent"]
  }
  object$later$answers[[key]]
}

# Java leaves the text of a quick fit, of one method and of one model until it is read.
text_of <- function(object) {
  if (is.null(object$text)) ask_again(object, wanted = "text")$text else object$text
}

# Asks about one method's fit. Java's class Inquiry has the kinds of question.
inquire <- function(object, method, ...) {
  ask_again(object, method = result_of(object, method)$method, inquiry = c(...))
}
