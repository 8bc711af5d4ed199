\name{fit}
\alias{fit}
\title{Fit a panel model}
\description{
Fits a model with unit effects by several methods, side by side, or several
models for one table.
}
\usage{
fit(formula, data, unit = NULL, time = NULL, method = NULL, ...)
}
\arguments{
\item{formula}{\code{outcome ~ terms | effects | endogenous ~ instruments}, of
  which the last two parts are optional; or a list of formulas. Text will do.}
\item{data}{A data frame, or the name of a CSV, Excel, Stata or Parquet file.}
\item{unit, time}{The columns of ids and periods, in quotes or after a tilde.
  Either may be several, as in \code{c("year", "quarter")}. The default is the
  index of a \code{pdata.frame}, or that of \code{xtset} in a Stata file.}
\item{method}{One or more of \code{"fe"}, \code{"hpj"}, \code{"mwj"},
  \code{"bc"}, \code{"gmm"}, \code{"auto"} and others, each with any options and
  inference, as in \code{"gmm(steps=2)"} or \code{"hpj:bootstrap-t"}. The
  default is fixed effects, two jackknives and \code{"auto"}, which is the one
  to report.}
\item{\dots}{Further \link[=panelkit-options]{options}, such as \code{cluster}.}
}
\section{Formulas}{
Unit effects are always implied, even in \code{y ~ x | year}.
\tabular{ll}{
\code{l(x)}, \code{l(x, 1:p)}, \code{f(x)}, \code{d(x)} \tab
  Lags, leads and changes, by the value of time \cr
\code{log}, \code{exp}, \code{sqrt}, \code{abs}, \code{I(a - b)}, \code{x^2}
  \tab Arithmetic \cr
\code{i(g)}, \code{factor(g)}, or a factor's name \tab
  Dummies, whose base is the first level in use \cr
\code{i(year, treated, ref = 1980)} \tab A slope for each level but one \cr
\code{a:b}, \code{a*b} \tab Products \cr
\code{.[controls]} \tab The columns that a character vector names \cr
\code{| id + region^year}, \code{| id[year]} \tab Absorbed effects and trends
}
A column of text gives dummies too, unless some of its values are numbers and none
is a code such as \code{"01"}. With a data frame, any other function or variable
is R's own, as in \code{poly(x, 2)} or \code{l(scale(x))}. Lags go outside such a
function.
}
\section{Time}{
Periods may be numbers, dates, or texts such as \code{"2001Q1"}. Other texts
need a factor that is ordered, or whose levels you have arranged.
}
\value{
For one formula a \code{\link{panelkit_fit}}. For several, a list of those that
prints their table, and has \code{as.data.frame} and \code{tidy} methods.
}
\seealso{\code{\link{check}}, \code{\link{project}}, \code{\link{describe}}}
\examples{
model <- fit(unemp ~ l(unemp) + d(log(gsp)) | state + year, produc,
  unit = "state", time = "year"
)
model
confint(model)

# Two models in one table, as in a paper
fit(list(unemp ~ l(unemp), unemp ~ l(unemp, 1:2)), produc, "state", "year",
  stars = TRUE, label = c(unemp = "Unemployment")
)
}
