\name{panelkit_fit}
\alias{panelkit_fit}
\alias{print.panelkit_report}
\alias{summary.panelkit_fit}
\alias{coef.panelkit_fit}
\alias{vcov.panelkit_fit}
\alias{confint.panelkit_fit}
\alias{nobs.panelkit_fit}
\alias{residuals.panelkit_fit}
\alias{fitted.panelkit_fit}
\alias{plot.panelkit_fit}
\alias{as.data.frame.panelkit_fit}
\alias{tidy.panelkit_fit}
\alias{glance.panelkit_fit}
\alias{augment.panelkit_fit}
\alias{df.residual.panelkit_fit}
\alias{predict.panelkit_fit}
\alias{update.panelkit_fit}
\alias{fixef}
\title{A fitted model}
\description{
Printing a model shows the coefficients of the method to report. Its summary is
the page, with every method, the checks and all that was dropped.
\code{as.data.frame} and \code{plot} also cover every method. The other functions
give the figures of one, and \code{object[["fe"]]} is that method as a model of
its own. \code{object$report} holds everything, in the fields of panelkit's JSON
format.
}
\usage{
\method{summary}{panelkit_fit}(object, method = NULL, ...)
\method{coef}{panelkit_fit}(object, method = NULL, ...)
\method{vcov}{panelkit_fit}(object, method = NULL, ...)
\method{confint}{panelkit_fit}(object, parm, level = NULL, method = NULL, ...)
\method{nobs}{panelkit_fit}(object, method = NULL, ...)
\method{residuals}{panelkit_fit}(object, method = NULL, na.rm = TRUE, ...)
\method{fitted}{panelkit_fit}(object, method = NULL, na.rm = TRUE, ...)
\method{df.residual}{panelkit_fit}(object, method = NULL, ...)
\method{predict}{panelkit_fit}(object, newdata = NULL, method = NULL, ...)
fixef(object, ...)
\method{update}{panelkit_fit}(object, formula., ..., evaluate = TRUE)
\method{augment}{panelkit_fit}(x, data = NULL, newdata = NULL, method = NULL, ...)
\method{plot}{panelkit_fit}(x, terms = NULL, level = NULL, ...)
\method{as.data.frame}{panelkit_fit}(x, ..., method = NULL, level = NULL,
  dynamics = FALSE)
\method{tidy}{panelkit_fit}(x, conf.int = FALSE, conf.level = NULL,
  method = NULL, dynamics = FALSE, ...)
\method{glance}{panelkit_fit}(x, method = NULL, ...)
}
\arguments{
\item{object, x}{The result of \code{\link{fit}}.}
\item{method}{One of those fitted, such as \code{"fe"}. The default is the
  recommended one, or else the first.}
\item{parm, terms}{The terms to give; by default all, and in a plot the first
  nine. A plot also takes names such as \code{"persistence"}.}
\item{level, conf.level}{The confidence level; by default that of the fit.}
\item{na.rm}{If \code{FALSE}, there is a value for every row of the data, which
  is \code{NA} where the row was not usable.}
\item{conf.int}{Whether to add the intervals.}
\item{dynamics}{Whether to add the persistence, half-life and long-run effects.}
\item{newdata}{Rows to predict, with those from which they take their lags.}
\item{data}{The data that were fitted; by default \code{model.frame(x)}, which has
  the outcome, the terms and the index in the usable rows.}
\item{formula.}{A change such as \code{. ~ . + x} or \code{. ~ . | . + year}. A
  part of the formula that it does not have stays as it is.}
\item{evaluate}{If \code{FALSE}, the call is given and not run.}
\item{\dots}{For \code{plot}, graphical parameters. For \code{update}, arguments
  of \code{fit}. For \code{fixef}, the \code{method}.}
}
\details{
Many intervals here come from a bootstrap or from inverting a test, and are not
the estimate plus or minus two errors. \code{confint}, \code{tidy}, lmtest's
\code{coeftest}, car's \code{linearHypothesis}, \code{parameters}, texreg and
modelsummary give the method's own. Do not let any other package build them from
\code{vcov}: \code{df.residual} warns or refuses where that would be wrong.

\code{tidy} and \code{glance} name the \code{estimator} that \code{"auto"} chose,
and say whether it is \code{trusted}.

\code{fixef} gives a list with the values of each absorbed effect. Those of the
units hold the constant, and the first level of any other is zero. A prediction
includes the effects, and is \code{NA} for a unit, period or level that the fit
did not have.

The model keeps the columns that it needed. Residuals, fitted values and
intervals at a new level are computed from those when first asked for, with the
same seed. Fitted values include the effects, and are named by the data's rows.
They and the residuals are in levels, also for \code{fd} and \code{gmm}, whose
\code{nobs} counts differences.
}
\value{What these functions give for any model; \code{plot} gives its figures.}
\examples{
model <- fit(unemp ~ l(unemp), produc, "state", "year", method = c("hpj", "fe"))
coef(model)
coef(summary(model, method = "fe"))
produc$residual <- residuals(model, na.rm = FALSE)
plot(model)

wider <- update(model, . ~ . + log(emp), method = "fe")
head(predict(wider, produc))
head(fixef(wider)$state)
}
