\name{panelkit-options}
\alias{panelkit-options}
\title{Options of fit, project and check}
\description{
These are the options of panelkit's command line, with underscores for dashes.
One that does not exist, or that a method cannot honour, is an error. Name a
column in quotes or after a tilde.
}
\section{The model}{
\describe{
\item{\code{where}}{Keeps rows after lags are built: \code{~ year >= 1975}.}
\item{\code{subset}}{Removes rows before that, as if they had never been there.
  The \code{subset} of plm and fixest is \code{where}.}
\item{\code{weights}}{A column of row weights.}
\item{\code{cluster}}{One or two columns: \code{~ region + year}. The default is
  the unit.}
\item{\code{predetermined}, \code{endogenous}}{Columns that may respond to past
  shocks, or to the present one too.}
\item{\code{instruments}}{All those of GMM: \code{~ gmm(y, 2:4) + iv(x)}.}
\item{\code{keep_singletons}}{Keeps rows that are alone in a unit or effect.}
}
}
\section{Inference}{
\describe{
\item{\code{level}}{One or more confidence levels; 0.95 by default.}
\item{\code{test}}{Wald tests, such as \code{"a = 0, b + 2*c = 1"}.}
\item{\code{check}}{Further diagnostics, such as \code{"cd"}.}
\item{\code{after}}{Periods for which to give the effect of a lasting change.}
\item{\code{reps}, \code{seed}}{Bootstrap draws and their seed; 999 and 1 by
  default. \code{set.seed} has no effect on them.}
\item{\code{threads}}{All cores by default. No digit depends on it.}
\item{\code{plugins}}{Folders of jars with further methods.}
}
}
\section{The data}{
\describe{
\item{\code{time_step}}{A number, \code{"year"}, \code{"quarter"} and so on, or
  \code{"consecutive"}. It is detected by default.}
\item{\code{date_order}}{\code{"dmy"}, \code{"mdy"} or \code{"ymd"}, for dates
  held as text.}
\item{\code{missing}}{Further codes for a missing value, such as \code{-99}.}
\item{\code{series}, \code{values}}{In long data, the columns of the variables'
  names and of their values.}
\item{\code{drop_aggregates}}{Leaves out units such as the world and its regions.}
\item{\code{member}, \code{sheet}, \code{separator}, \code{decimal}, \code{encoding},
  \code{read}}{How to read a file, where that is not detected.}
\item{\code{common_sample}}{Uses the same rows for all formulas or horizons.}
}
}
\section{Tables and files}{
\describe{
\item{\code{journal}, \code{stars}, \code{star_levels}, \code{intervals},
  \code{digits}, \code{keep}, \code{title}}{Set the table as in a paper.}
\item{\code{label}}{Words for names: \code{c(gsp = "State product")}.}
\item{\code{output}}{A file for the report, whose extension gives its format:
  \code{.tex}, \code{.html}, \code{.md}, \code{.csv}, \code{.json} or
  \code{.txt}.}
\item{\code{details}}{\code{TRUE} prints every note, test and derived row.}
\item{\code{format}}{Such as \code{"latex"}. Without \code{output}, the result
  prints in it.}
\item{\code{plot}, \code{fitted}, \code{unit_slopes}}{Files for the plot, as
  SVG, and as CSV for fitted values and effects, and for each unit's own slopes.}
}
}
\examples{
fit(unemp ~ l(unemp), produc, "state", "year",
  method = "hpj", where = ~ year >= 1973, level = 0.9, reps = 199
)
}
