package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.Metric;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The distances from one row of a sample to all: from a table, or measured when they are wanted.
 */
final class RowDistances {
  /** Past this many features, times the runs that would share it, a table is quicker. */
  private static final int MOST_SCREENED_FEATURES = 128;

  private static final int FEWEST_ROWS_PER_MEDOID = 128;

  final Sample sample;
  private final DenseTargets targets;
  private final @Nullable DistanceMatrix table;

  RowDistances(Sample sample, boolean stored) {
    this.sample = sample;
    targets = sample.targets();
    table = stored ? DistanceMatrix.square(sample) : null;
  }

  /** The quicker kind for so many runs at each of the ascending ks. */
  static RowDistances suiting(Sample sample, int[] ks, int restarts) {
    boolean screened =
        sample.distance().is(Metric.EUCLIDEAN)
            && !sample.sparse()
            && (long) sample.row(0).length * ks.length * restarts <= MOST_SCREENED_FEATURES
            && ks[ks.length - 1] <= sample.size() / FEWEST_ROWS_PER_MEDOID;
    return new RowDistances(sample, !screened);
  }

  boolean stored() {
    return table != null;
  }

  /** Only from a table. */
  double get(int row, int other) {
    DistanceMatrix stored = Objects.requireNonNull(table);
    return stored.slab(row)[stored.offset(row) + other];
  }

  /** Fills an array, and returns it. */
  double[] from(int row, double[] out) {
    if (table == null) {
      targets.distances(sample.row(row), 0, out.length, out);
    } else {
      System.arraycopy(table.slab(row), table.offset(row), out, 0, out.length);
    }
    return out;
  }
}
