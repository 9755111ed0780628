# The kohonen package's map in both of its modes, with its defaults: som.R FILE FEATURES COLUMNS ROWS
suppressPackageStartupMessages(library(kohonen))
args <- commandArgs(trailingOnly = TRUE)
size <- as.integer(args[2:4])
rows <- matrix(readBin(args[1], "double", file.size(args[1]) / 8, endian = "little"), ncol = size[1], byrow = TRUE)
grid <- somgrid(size[2], size[3], "rectangular")

for (mode in c("online", "batch")) {
  set.seed(1)
  seconds <- system.time(codes <- getCodes(som(rows, grid, mode = mode)))[["elapsed"]]
  # Both errors come from the codes, by the definitions that Covey uses.
  squared <- outer(rowSums(rows^2), rowSums(codes^2), "+") - 2 * tcrossprod(rows, codes)
  best <- max.col(-squared, "first")
  squared[cbind(seq_along(best), best)] <- Inf
  second <- max.col(-squared, "first")
  cat(mode, seconds, "\n")
  cat(paste0(mode, "-quantization"), mean(sqrt(rowSums((rows - codes[best, ])^2))), "\n")
  cat(paste0(mode, "-topographic"), mean(rowSums((grid$pts[best, ] - grid$pts[second, ])^2) > 2), "\n")
}
