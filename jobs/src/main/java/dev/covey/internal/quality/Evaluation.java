package dev.covey.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.quality.QualityMeasures;
import dev.covey.core.internal.quality.Scatter;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.prepare.Prepared;
import java.util.Arrays;
import java.util.Objects;

/** Judges a clustering that came with the input. */
public final class Evaluation {
  private Evaluation() {}

  /** Fills in the summary from rows whose blocks carry their clusters. */
  public static QualityMeasures describe(Run run, Prepared prepared) {
    int k = prepared.clusterNames().size();
    Summary summary = run.summary();
    long[] counts = prepared.points().aggregate(new Counting(k));
    summary
        .put("k", k)
        .put("clusters", prepared.clusterNames())
        .put("sizes", Arrays.copyOfRange(counts, 1, k + 1));
    if (counts[0] > 0) {
      summary.put("noise", counts[0]);
    }
    if (k < 2) {
      summary.warn(
          "There are fewer than two clusters, so the measures that compare them are left out.");
    }
    QualityMeasures measures = Quality.describe(run, prepared, prepared.points(), k);
    Scatter scatter = measures.scatter();
    if (scatter != null && scatter.allFilled()) {
      new Training(run, prepared).summarizeCenters(DenseBlock.of(scatter.means()));
    }
    return measures;
  }

  /** Counts the rows of noise, then those of each cluster. */
  private record Counting(int k) implements Pass<long[]> {
    @Override
    public long[] zero() {
      return new long[k + 1];
    }

    @Override
    public void add(long[] counts, Block block) {
      Arrays.stream(Objects.requireNonNull(block.clusters()))
          .forEach(cluster -> counts[cluster + 1]++);
    }

    @Override
    public long[] merge(long[] left, long[] right) {
      Arrays.setAll(left, at -> left[at] + right[at]);
      return left;
    }
  }
}
