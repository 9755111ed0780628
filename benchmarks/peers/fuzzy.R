# e1071's fuzzy c-means from random rows: fuzzy.R FILE FEATURES K ITERATIONS FUZZINESS
arguments <- commandArgs(trailingOnly = TRUE)
numbers <- as.numeric(arguments[-1])
values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")
rows <- matrix(values, ncol = numbers[1], byrow = TRUE)
set.seed(1)
centers <- rows[sample(nrow(rows), numbers[2]), ]
seconds <- system.time(
  fit <- e1071::cmeans(rows, centers, iter.max = numbers[3], m = numbers[4], control = list(reltol = 1e-300))
)[["elapsed"]]
cat("seconds", seconds, "\n")
cat("iterations", min(fit$iter, numbers[3]), "\n")
cat("objective", format(fit$withinerror * nrow(rows), digits = 15), "\n")
