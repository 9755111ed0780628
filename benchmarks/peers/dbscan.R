# R's dbscan, which uses one core: dbscan.R FILE FEATURES EPS MIN_POINTS.
suppressMessages(library(dbscan))
args <- commandArgs(trailingOnly = TRUE)
values <- readBin(args[1], "double", file.size(args[1]) / 8, endian = "little")
rows <- matrix(values, ncol = as.integer(args[2]), byrow = TRUE)
time <- system.time(found <- dbscan(rows, eps = as.numeric(args[3]), minPts = as.integer(args[4])))
cat("seconds", time[["elapsed"]], "\n")
cat("clusters", max(found$cluster), "\n")
cat("noise", sum(found$cluster == 0), "\n")
