package dev.covey.internal.cli;

import dev.covey.core.Metric;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the methods that compare all the pairs of a sample. */
final class MetricFlags {
  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: euclidean.")
  private @Nullable Metric metric;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description =
          "The most rows to solve exactly; all rows get a label. Default: 20000 for hierarchical, 10000 for its minimax and diana, for kmedoids and for spectral.")
  private @Nullable Integer sample;

  Metric metric() {
    return metric == null ? Metric.EUCLIDEAN : metric;
  }

  int sampleOr(int usual) {
    return sample == null ? usual : sample;
  }

  boolean given() {
    return metric != null || sample != null;
  }
}
