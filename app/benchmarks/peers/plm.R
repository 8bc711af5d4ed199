# Usage: Rscript plm.R FILE. The README's model by fixed effects, with clustered errors.
suppressPackageStartupMessages(library(plm))
states <- pdata.frame(read.csv(commandArgs(TRUE)[1]), c("state", "year"))
fit <- plm(unemp ~ lag(unemp) + lag(diff(log(gsp))), states)
cat(sprintf("%s %.12g %.12g\n", c("unemp", "growth"), coef(fit), sqrt(diag(vcovHC(fit)))), sep = "")
