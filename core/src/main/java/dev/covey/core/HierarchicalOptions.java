package dev.covey.core;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How to grow a tree and where to cut it. With neither {@code k} nor {@code height}, it is cut at
 * the largest gap between heights.
 *
 * @param dissimilarity a measure of your own, in the place of {@code metric}
 * @param sample the most rows in the tree; any others join the cluster of their nearest leaf
 */
public record HierarchicalOptions(
    Linkage linkage,
    Metric metric,
    @Nullable Dissimilarity dissimilarity,
    @Nullable ClusterCount k,
    @Nullable Double height,
    int sample,
    long seed)
    implements Serializable {

  public HierarchicalOptions {
    SampleSizes.check(sample, k);
    SampleSizes.check(metric, dissimilarity);
    boolean usesMeans =
        linkage == Linkage.WARD || linkage == Linkage.CENTROID || linkage == Linkage.MEDIAN;
    if (usesMeans && (metric != Metric.EUCLIDEAN || dissimilarity != null)) {
      throw new InvalidInputException(
          "--linkage %s cannot use %s: it compares the means of clusters, which stand for their rows only under Euclidean distance."
                  .formatted(
                      linkage,
                      dissimilarity == null ? "--metric " + metric : "a dissimilarity of your own")
              + " Use --linkage average, complete or minimax, or --metric euclidean.");
    }
    if (k != null && height != null) {
      throw new InvalidInputException("--k and --height both say where to cut. Give only one.");
    }
    if (height != null && !(height >= 0 && Double.isFinite(height))) {
      throw new InvalidInputException(
          "--height must be a number of 0 or more, not " + height + ".");
    }
  }

  /** Ward linkage, with the other defaults of {@link #of}. */
  public static HierarchicalOptions defaults() {
    return of(Linkage.WARD);
  }

  /** Euclidean, seed 1, and a sample of 20,000 rows, or 10,000 for minimax and DIANA. */
  public static HierarchicalOptions of(Linkage linkage) {
    int sample = linkage == Linkage.MINIMAX || linkage == Linkage.DIANA ? 10_000 : 20_000;
    return new HierarchicalOptions(linkage, Metric.EUCLIDEAN, null, null, null, sample, 1);
  }

  public HierarchicalOptions withMetric(Metric value) {
    return new HierarchicalOptions(linkage, value, dissimilarity, k, height, sample, seed);
  }

  public HierarchicalOptions withDissimilarity(Dissimilarity value) {
    return new HierarchicalOptions(linkage, metric, value, k, height, sample, seed);
  }

  public HierarchicalOptions withK(int value) {
    return withK(ClusterCount.of(value));
  }

  public HierarchicalOptions withK(ClusterCount value) {
    return new HierarchicalOptions(linkage, metric, dissimilarity, value, height, sample, seed);
  }

  public HierarchicalOptions withHeight(double value) {
    return new HierarchicalOptions(linkage, metric, dissimilarity, k, value, sample, seed);
  }

  public HierarchicalOptions withSample(int value) {
    return new HierarchicalOptions(linkage, metric, dissimilarity, k, height, value, seed);
  }

  public HierarchicalOptions withSeed(long value) {
    return new HierarchicalOptions(linkage, metric, dissimilarity, k, height, sample, value);
  }
}
