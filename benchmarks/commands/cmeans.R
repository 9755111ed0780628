# e1071's fuzzy c-means from CSV to CSV: cmeans.R INPUT OUTPUT K STEPS. It prints the seconds of fitting.
words <- commandArgs(trailingOnly = TRUE)
table <- data.table::fread(words[1])
rows <- as.matrix(table[, -1])
set.seed(1)
seconds <- system.time(
  fit <- e1071::cmeans(rows, as.integer(words[3]), iter.max = as.integer(words[4]), control = list(reltol = 1e-300))
)[["elapsed"]]
data.table::fwrite(cbind(table, cluster = fit$cluster, fit$membership), words[2])
cat(seconds, "\n")
