# Usage: Rscript loop.R FILE plm|panelkit 1|2. Prints the seconds of the first or the second loop
# of 30 fits with clustered errors, each without one state. Java starts in the first.
arguments <- commandArgs(TRUE)
states <- read.csv(arguments[1])
suppressPackageStartupMessages(library(plm))
library(panelkit, warn.conflicts = FALSE)
formula <- unemp ~ lag(unemp) + log(gsp)
fitters <- list(
  plm = function(data) {
    model <- plm(formula, data, index = c("state", "year"))
    c(coef(model), vcovHC(model))
  },
  panelkit = function(data) {
    model <- fit(formula, data, "state", "year", "fe:ccm")
    c(coef(model), vcov(model))
  }
)
fitter <- fitters[[arguments[2]]]
loop <- function() {
  for (left_out in unique(states$state)[1:30]) fitter(states[states$state != left_out, ])
}
if (arguments[3] == "2") loop()
seconds <- system.time(loop())
stopifnot(all.equal(fitters$plm(states), fitters$panelkit(states), check.attributes = FALSE))
cat(seconds[["elapsed"]])
