# Usage: Rscript package.R FILE FORMULA [METHOD]. Prints the seconds of the second call.
arguments <- commandArgs(TRUE)
data <- data.table::fread(arguments[1])
method <- if (length(arguments) > 2) arguments[3]
seconds <- function() system.time(panelkit::fit(arguments[2], data, "id", "t", method))
cat(replicate(2, seconds()[["elapsed"]])[2])
