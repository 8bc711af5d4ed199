# Usage: Rscript collapse.R FILE. Fixed effects with clustered errors and no bootstrap, by the
# fastest route known in R. Prints a line for each term: its name, estimate and error.
suppressPackageStartupMessages({
  library(data.table)
  library(collapse)
})
setDTthreads(0)
rows <- fread(commandArgs(TRUE)[1])
set(rows, j = "lagged", value = flag(rows$y, g = rows$id, t = rows$t))
rows <- na.omit(rows, cols = "lagged")
groups <- GRP(rows$id)
terms <- c("lagged", paste0("x", 1:4))
centred <- fwithin(qM(get_vars(rows, c(terms, "y"))), groups)
gram <- crossprod(centred)
inverse <- chol2inv(chol(gram[terms, terms]))
slopes <- drop(inverse %*% gram[terms, "y"])
influence <- fsum(centred[, terms], groups, w = drop(centred %*% c(-slopes, 1))) %*% inverse
cat(sprintf("%s %.12g %.12g\n", terms, slopes, sqrt(colSums(influence^2))), sep = "")
