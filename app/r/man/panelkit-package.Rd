\name{panelkit-package}
\alias{panelkit-package}
\alias{panelkit}
\alias{clear_cache}
\docType{package}
\title{Fixed-effects regression for dynamic panels}
\description{
With a lagged outcome, the fixed-effects estimate is biased, and its interval
may almost never hold the truth. \code{\link{fit}} sets corrected estimates
beside it and says which to report. \code{\link{check}} tries their intervals on
simulated twins of your panel, and \code{\link{project}} traces responses over
time.
}
\usage{clear_cache()}
\value{\code{clear_cache} gives the folder that it deleted, invisibly.}
\section{Java}{
The first call starts a bundled program, which serves all later ones and ends
with R. It needs Java 17 or later: that in \env{JAVA_HOME} if it is set, and
otherwise that on the path. \env{PANELKIT_JAVA_OPTS} passes it options, such as
\code{-Xmx16g}. Each child of \code{mclapply} starts its own.

The very first call takes a few seconds longer, to store 30 MB in
\code{tools::R_user_dir("panelkit", "cache")} that make Java start faster. What
is outdated there is replaced or pruned. \code{clear_cache} ends Java and deletes
that folder, and the Java option \code{-Xshare:off} does without it.
}
\section{Conditions}{
A fault in the data, formula or options is an error of class
\code{panelkit_error}. A reason to doubt a result is a warning of class
\code{panelkit_warning}.
}
\references{
Galvao, A. F. and Kato, K. (2014). Estimation and inference for linear panel
data models under misspecification when both n and T are large.
}
