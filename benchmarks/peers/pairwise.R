# R's cluster package on rows of doubles: pairwise.R FILE FEATURES pam|diana [K]
library(cluster)
arguments <- commandArgs(trailingOnly = TRUE)
values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")
rows <- matrix(values, ncol = as.integer(arguments[2]), byrow = TRUE)
set.seed(1)
seconds <- system.time({
  if (arguments[3] == "pam") {
    fit <- pam(rows, as.integer(arguments[4]), variant = "faster", keep.diss = FALSE, keep.data = FALSE)
    result <- fit$objective[["swap"]] * nrow(rows)
  } else {
    result <- sum(diana(rows, keep.diss = FALSE, keep.data = FALSE)$height)
  }
})[["elapsed"]]
cat(sprintf("seconds %.4f\nresult %.12g\n", seconds, result))
