package dev.covey.internal.cli.command;

import dev.covey.core.Metric;
import dev.covey.core.SampledOptions;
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

  /** A method's default options, changed by these flags. */
  <O extends SampledOptions<O>> O applyTo(O usual) {
    return usual
        .withSample(sample == null ? usual.sample() : sample)
        .withMetric(metric == null ? usual.metric() : metric);
  }

  boolean given() {
    return metric != null || sample != null;
  }
}
