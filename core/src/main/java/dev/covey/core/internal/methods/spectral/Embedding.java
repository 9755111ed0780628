package dev.covey.core.internal.methods.spectral;

/**
 * The clustering at one width.
 *
 * @param labels by row of the sample; -1 for a row that was set aside as remote
 * @param distortion the mean squared distance of the unit rows to their k-means centres
 * @param imbalance the mean size of a cluster over the least
 * @param eigenvalues largest first: k of them, and estimates of a few more
 * @param components the connected components among the rows that are not remote
 * @param substantial whether all k clusters are too large to count as remote
 */
public record Embedding(
    double sigma,
    int[] labels,
    double distortion,
    double imbalance,
    double[] eigenvalues,
    int components,
    boolean substantial,
    boolean converged) {}
