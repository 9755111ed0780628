package dev.covey.internal.soft;

import dev.covey.core.ClusterCount;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.start.StartingCenters;
import java.util.Arrays;
import java.util.List;

/** The parts of the summary and of the stored model that both methods have. */
public final class SoftJobs {
  /** Sparse rows stay sparse in the cache, and are filled out a tile at a time. */
  public static final Needs NEEDS = new Needs(Metric.EUCLIDEAN, true, false);

  private SoftJobs() {}

  /** Says where the centres ended, and how far that is from any that the user gave. */
  public static void describeCenters(
      Training training, ClusterCount k, Starts starts, double[][] centers) {
    Block ended = DenseBlock.of(centers);
    training.summarizeCenters(ended);
    if (starts.given()) {
      StartingCenters.describeMovement(
          DenseBlock.of(starts.centers().get(0).get(0)), ended, training.summary());
    }
    if (!k.isSweep()) {
      training.warnIfFewer(centers.length, k.largest());
    }
  }

  /** Says how the iterations went. The last value of the history is the model's objective. */
  public static void describeRun(
      Summary summary, double[] history, boolean converged, List<String> warnings) {
    summary
        .put("objective", history[history.length - 1])
        .put("iterations", history.length)
        .put("converged", converged)
        .put("history", history);
    warnings.forEach(summary::warn);
    if (!converged) {
      summary.warn(
          "The fit stopped at --max-iter "
              + history.length
              + " while it was still improving. Raise --max-iter or --tol.");
    }
  }

  /** Reads a matrix of finite numbers with rows of the given length. */
  public static double[][] readRows(ModelReader reader, String name, long length) {
    Block rows = reader.getRows(name);
    reader.require(
        rows.rows() > 0 && rows.dimension() == length,
        "the " + name + " do not match the features");
    reader.require(
        Arrays.stream(rows.values()).allMatch(Double::isFinite),
        "the " + name + " are not all finite");
    return rows.toDense().toRows();
  }
}
