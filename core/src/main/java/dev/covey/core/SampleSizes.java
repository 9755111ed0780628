package dev.covey.core;

import org.jspecify.annotations.Nullable;

/** The checks that the options of the sampled methods share. */
final class SampleSizes {
  private SampleSizes() {}

  static void check(int sample, @Nullable ClusterCount k) {
    if (sample < 2) {
      throw new InvalidInputException("--sample must be at least 2, not " + sample + ".");
    }
    if (k != null && k.largest() > sample) {
      throw new InvalidInputException(
          "A sample of %s rows cannot hold %s clusters. Raise --sample, or lower --k."
              .formatted(sample, k.largest()));
    }
  }

  static void check(Metric metric, @Nullable Dissimilarity dissimilarity) {
    if (dissimilarity != null && metric != Metric.EUCLIDEAN) {
      throw new InvalidInputException(
          "The options name both the metric " + metric + " and a dissimilarity. Give only one.");
    }
  }
}
