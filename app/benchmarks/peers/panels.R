# Usage: Rscript panels.R FOLDER. Writes the benchmark's panels, about 4 GB, unless they are there.
library(data.table)
setwd(commandArgs(TRUE)[1])
if (file.exists("complete")) quit()
set.seed(20)

# y = a + 0.6 y[-1] + X b + t(10) noise, where each regressor shares the unit's effect a.
panel <- function(units, periods, slopes) {
  a <- runif(units) - 0.5
  y <- numeric(units)
  slices <- lapply((-30):periods, function(t) {
    x <- setNames(lapply(slopes, function(b) round(a + rnorm(units), 6)), paste0("x", seq_along(slopes)))
    y <<- a + 0.6 * y + Reduce(`+`, Map(`*`, slopes, x)) + rt(units, df = 10)
    if (t > 0) c(list(id = seq_len(units), t = rep(t, units), y = round(y, 6)), x)
  })
  rbindlist(slices)[order(id, t)]
}

four <- c(0.5, -0.3, 0.2, 0.1)
fwrite(panel(40000, 25, four), "1m.csv")
fwrite(panel(40000, 25, rep(0.1, 49)), "wide.csv")
fwrite(panel(100000, 10, four), "short.csv")
large <- panel(400000, 25, four)
fwrite(large, "10m.csv")
fwrite(large[order(t)], "by-period.csv")
fwrite(large[sample(.N)], "shuffled.csv")
fwrite(large[, lapply(.SD, as.character)], "quoted.csv", quote = TRUE)
fwrite(large[, id := sprintf("firm-%08x", sample(1e9, 400000))[id]], "text-ids.csv")
invisible(file.create("complete"))
