# Methods for other packages. Left to themselves they would build tests and
# intervals from vcov(), which for a bootstrap or a score test are not ours.

coeftest.panelkit_fit <- function(x, vcov. = NULL, df = NULL, # nolint: object_name.
                                  ..., method = NULL) {
  refuse_others("coeftest", vcov. = vcov., df = df, ...)
  result <- result_of(x, method)
  structure(
    coefficient_matrix(x, result$coefficients, term_names(result)),
    class = c("panelkit_coeftest", "coeftest"),
    method = paste("Tests of coefficients by", result$method),
    df = result$df, nobs = nobs(x, method), model = one_method(x, result$method)
  )
}

confint.panelkit_coeftest <- function(object, parm = NULL, level = 0.95, ...) {
  coefci.panelkit_fit(attr(object, "model"), parm, level, ...)
}

coefci.panelkit_fit <- function(x, parm = NULL, level = 0.95, # nolint: object_name.
                                vcov. = NULL, df = NULL, # nolint: object_name.
                                ..., method = NULL) {
  refuse_others("coefci", vcov. = vcov., df = df, ...)
  confint(x, if (is.null(parm)) TRUE else parm, level, method)
}

linearHypothesis.panelkit_fit <- function(model, hypothesis.matrix, # nolint: object_name.
                                          rhs = NULL, test = NULL, ..., method = NULL) {
  refuse_others("linearHypothesis", ...)
  result <- result_of(model, method)
  hypotheses <- restrictions(hypothesis.matrix, rhs, term_names(result))
  asked <- test
  test <- inquire(model, method, "test", paste(hypotheses, collapse = ", "), 0.95)$joint
  name <- if (test$distribution == "F") "F" else "Chisq"
  if (!is.null(asked) && !identical(asked, name)) {
    refuse("The test of ", result$method, " is ", name, ". Leave `test` out.")
  }
  table <- data.frame(
    test$denominatorDf + c(test$df, 0), c(NA, test$df), c(NA, test$statistic),
    c(NA, test$pValue)
  )
  names(table) <- c("Res.Df", "Df", name, paste0("Pr(>", name, ")"))
  structure(
    table,
    class = c("anova", "data.frame"),
    heading = c(
      paste0("Linear hypothesis test by ", result$method, "\n\nHypothesis:"), hypotheses,
      if (test$distribution == "bootstrap") "\nThe p-value is from the bootstrap.", ""
    )
  )
}

# car's matrix, or its texts, as panelkit's equations.
restrictions <- function(hypotheses, rhs, terms) {
  sides <- sprintf("= %.15g", if (is.null(rhs)) 0 else rhs)
  if (is.character(hypotheses)) {
    # car lets a term follow its factor without a sign, and leaves out "= 0".
    factor <- "(^|[-+=] *)([0-9.]+) +(?=[[:alpha:]`])"
    hypotheses <- gsub(factor, "\\1\\2*", hypotheses, perl = TRUE)
    enclosed <- "`[^`]*`|\\((?:[^()]++|(?R))*\\)"
    open <- !grepl("=", gsub(enclosed, "", hypotheses, perl = TRUE), fixed = TRUE)
    if (!all(open) && !is.null(rhs)) {
      refuse("Give the right side once, after the = or as `rhs`.")
    }
    return(ifelse(open, paste(hypotheses, sides), hypotheses))
  }
  weights <- rbind(hypotheses)
  if (ncol(weights) != length(terms) || !length(rhs) %in% c(0, nrow(weights))) {
    refuse(
      "The matrix needs a column for each of the ", length(terms), " terms, and ",
      "`rhs` a value for each of its rows."
    )
  }
  sums <- apply(weights, 1, function(row) {
    paste(sprintf("%+.15g*%s", row, terms)[row != 0], collapse = " ")
  })
  paste(sums, sides)
}

no_comparison <- function(...) {
  refuse("This would not use the model's own inference. Use linearHypothesis().")
}

model_parameters.panelkit_fit <- function(model, ci = 0.95, # nolint: object_name.
                                          method = NULL, ...) {
  refuse_others("model_parameters", ..., harmless = c("verbose", "effects", "component"))
  level <- level_or_first(model, ci)
  result <- result_of(model, method, level)
  table <- result_table(result, level, FALSE)
  structure(
    data.frame(
      Parameter = table$term, Coefficient = table$estimate, SE = table$std.error,
      CI = level, CI_low = table$conf.low, CI_high = table$conf.high,
      t = table$statistic, df_error = current_result(model, method)$df,
      p = table$p.value
    ),
    class = c("parameters_model", "see_parameters_model", "data.frame"),
    ci = level, model_class = "panelkit_fit", digits = 2, ci_digits = 2, p_digits = 3,
    pretty_names = stats::setNames(table$term, table$term),
    footer_text = paste0("By ", result$method, ": ", result$inference, ".")
  )
}

p_value.panelkit_fit <- function(model, ...) { # nolint: object_name.
  as.data.frame(model_parameters.panelkit_fit(model, ...))[c("Parameter", "p")]
}

ci.panelkit_fit <- function(x, ci = 0.95, ...) { # nolint: object_name.
  table <- as.data.frame(model_parameters.panelkit_fit(x, ci, ...))
  table[c("Parameter", "CI", "CI_low", "CI_high")]
}

# texreg's generic is of S4, so its method can be set only once texreg is loaded.
.onLoad <- function(libname, pkgname) { # nolint: object_name.
  register <- function(...) {
    where <- new.env()
    methods::setOldClass(c("panelkit_fit", "panelkit_report"), where = where)
    methods::setMethod(of_texreg("extract"), "panelkit_fit", for_texreg, where = where)
  }
  if (isNamespaceLoaded("texreg")) register()
  setHook(packageEvent("texreg", "onLoad"), register)
}

of_texreg <- function(name) getExportedValue("texreg", name)

# With conf.int, texreg shows our intervals in place of the errors.
for_texreg <- function(model, method = NULL, conf.int = FALSE, ...) {
  result <- result_of(model, method)
  table <- result_table(result, levels_of(model)[1], FALSE)
  figures <- c(unlist(result$statistics), "Num. obs." = result$observations)
  figures <- c(figures, "Num. units" = result$units)
  shown <- if (conf.int) {
    list(ci.low = table$conf.low, ci.up = table$conf.high)
  } else {
    list(se = table$std.error, pvalues = table$p.value)
  }
  do.call(of_texreg("createTexreg"), c(shown, list(
    coef.names = table$term, coef = table$estimate,
    gof.names = names(figures), gof = unname(figures), gof.decimal = figures %% 1 != 0
  )))
}
