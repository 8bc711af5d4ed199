# Usage: Rscript panels.R FOLDER NAME... Writes the benchmark's panels of those names,
# unless they are there. All of them take about 4 GB.
library(data.table)
arguments <- commandArgs(TRUE)
setwd(arguments[1])
four <- c(0.5, -0.3, 0.2, 0.1)

# y is a + 0.6 y[-1] + X b + t(10) noise, where each regressor shares the unit's effect a.
dynamic <- function(units, periods = 25) {
  a <- runif(units) - 0.5
  y <- numeric(units)
  slices <- lapply((-30):periods, function(t) {
    x <- lapply(four, function(b) round(a + rnorm(units), 6))
    names(x) <- paste0("x", seq_along(four))
    y <<- a + 0.6 * y + Reduce(`+`, Map(`*`, four, x)) + rt(units, df = 10)
    if (t > 0) c(list(id = seq_len(units), t = rep(t, units), y = round(y, 6)), x)
  })
  rbindlist(slices)[order(id, t)]
}

# Workers in 50 regions, of whom a tenth change firm each period. There are a tenth as
# many firms as workers. x1 shares the shock, and z is its instrument.
workers <- function(units, periods = 25) {
  rows <- units * periods
  panel <- data.table(id = rep(seq_len(units), each = periods), t = seq_len(periods))
  spell <- cumsum(panel$t == 1 | runif(rows) < 0.1)
  panel$region <- panel$id %% 50
  panel$firm <- sample.int(units / 10, max(spell), replace = TRUE)[spell]
  shock <- rt(rows, df = 10)
  z <- rnorm(rows)
  x <- matrix(rnorm(4 * rows), rows, dimnames = list(NULL, paste0("x", 1:4)))
  x[, 1] <- x[, 1] + z + shock / 2
  y <- drop(x %*% four) + runif(units)[panel$id] + rnorm(units / 10)[panel$firm] + shock
  cbind(panel, round(cbind(y, x, z), 6))
}

# Units enter and leave at random, and a row in fifty is missing, so few share their periods.
ragged <- function(units) {
  panel <- dynamic(units, 32)
  first <- sample.int(8, units, replace = TRUE)
  last <- 33 - sample.int(8, units, replace = TRUE)
  panel[panel$t >= first[panel$id] & panel$t <= last[panel$id] & runif(nrow(panel)) > 0.02]
}

large <- function() fread("10m.csv")
makers <- list(
  "1m" = function() dynamic(40000),
  "10m" = function() dynamic(400000),
  "short" = function() dynamic(20000, 10),
  "10x-short" = function() dynamic(200000, 10),
  "workers" = function() workers(40000),
  "10x-workers" = function() workers(400000),
  "ragged" = function() ragged(40000),
  "10x-ragged" = function() ragged(400000),
  "long" = function() dynamic(4000, 250),
  "10x-long" = function() dynamic(40000, 250),
  "by-period" = function() large()[order(t)],
  "shuffled" = function() large()[sample(.N)],
  "text-ids" = function() large()[, id := sprintf("firm-%08x", sample(1e9, 400000))[id]]
)
for (name in intersect(names(makers), arguments[-1])) {
  file <- paste0(name, ".csv")
  if (!file.exists(file)) {
    set.seed(20)
    fwrite(makers[[name]](), "draft")
    file.rename("draft", file)
  }
}
