package dev.covey.core.internal.quality;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.Targets;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Distances from a few rows of a block at a time to chosen rows of it. With many features, taking
 * the rows together saves most of the reading of the targets, which is what the time goes on.
 */
final class BatchedTargets {
  private static final int LEAST_PANEL_FEATURES = 12;

  /** A square this small beside the rows' own has lost digits, and is worked out directly. */
  private static final double CANCELLED = 1e-4;

  private static final int CACHED_VALUES = 1 << 15;

  private final Block block;
  private final Distance distance;
  private final int[] chosen;

  /** What measures when panels do not. */
  private final @Nullable Targets general;

  /** The block's rows about their mean, and their squared lengths. */
  private final double[][] rows;

  private final double[] norms;
  private final double[] chosenNorms;
  private final double[][] panels;

  BatchedTargets(Block block, int[] chosen, Distance distance) {
    this.block = block;
    this.distance = distance;
    this.chosen = chosen;
    int size = chosen.length;
    boolean inPanels =
        !PanelKernel.BEST.equals(PanelKernel.SCALAR)
            && block instanceof DenseBlock
            && block.dimension() >= LEAST_PANEL_FEATURES
            && Stream.of(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN, Metric.COSINE, Metric.CORRELATION)
                .anyMatch(distance::is);
    general = inPanels ? null : distance.to(block.select(chosen));
    rows = inPanels ? centered(block) : new double[0][];
    norms = Arrays.stream(rows).mapToDouble(BatchedTargets::square).toArray();
    chosenNorms = inPanels ? Arrays.stream(chosen).mapToDouble(row -> norms[row]).toArray() : norms;
    int width = PanelKernel.WIDTH;
    panels = inPanels ? new double[(size + width - 1) / width][width * block.dimension()] : rows;
    for (int place = 0; inPanels && place < size; place++) {
      for (int feature = 0; feature < block.dimension(); feature++) {
        panels[place / width][feature * width + place % width] = rows[chosen[place]][feature];
      }
    }
  }

  private static double[][] centered(Block block) {
    double[][] rows = block.toDense().toRows();
    double[] mean = new double[block.dimension()];
    for (double[] row : rows) {
      for (int feature = 0; feature < mean.length; feature++) {
        mean[feature] += row[feature] / rows.length;
      }
    }
    for (double[] row : rows) {
      for (int feature = 0; feature < mean.length; feature++) {
        row[feature] -= mean[feature];
      }
    }
    return rows;
  }

  private static double square(double[] row) {
    double sum = 0;
    for (double value : row) {
      sum += value * value;
    }
    return sum;
  }

  /** How many targets stay in the processor's cache. */
  int tile() {
    return general != null
        ? general.tile()
        : PanelKernel.WIDTH * Math.max(1, CACHED_VALUES / PanelKernel.WIDTH / block.dimension());
  }

  /** Arrays for {@link #distances} to write in. */
  double[][] room() {
    return new double[PanelKernel.ROWS][chosen.length + PanelKernel.WIDTH];
  }

  /** Measures up to {@link PanelKernel#ROWS} rows against the targets in [from, to). */
  void distances(int[] batch, int from, int to, double[][] out) {
    if (general != null) {
      for (int at = 0; at < batch.length; at++) {
        general.distances(block, batch[at], from, to, out[at]);
      }
      return;
    }
    double[][] full = new double[PanelKernel.ROWS][];
    Arrays.setAll(full, at -> rows[batch[Math.min(at, batch.length - 1)]]);
    for (int panel = from / PanelKernel.WIDTH; panel * PanelKernel.WIDTH < to; panel++) {
      PanelKernel.BEST.products(full, panels[panel], out, panel * PanelKernel.WIDTH);
    }
    for (int at = 0; at < batch.length; at++) {
      toSquares(batch[at], out[at], from, to);
      fromSquares(out[at], from, to);
    }
  }

  private void toSquares(int row, double[] products, int from, int to) {
    boolean cancelled =
        PanelKernel.BEST.toSquares(products, norms[row], chosenNorms, CANCELLED, from, to);
    for (int place = from; cancelled && place < to; place++) {
      if (products[place] <= CANCELLED * (norms[row] + chosenNorms[place])) {
        products[place] = directSquare(row, chosen[place]);
      }
    }
  }

  private double directSquare(int row, int other) {
    double[] values = block.values();
    int dimension = block.dimension();
    double sum = 0;
    for (int feature = 0; feature < dimension; feature++) {
      double gap = values[row * dimension + feature] - values[other * dimension + feature];
      sum += gap * gap;
    }
    return sum;
  }

  private void fromSquares(double[] values, int from, int to) {
    if (distance.is(Metric.EUCLIDEAN)) {
      for (int at = from; at < to; at++) {
        values[at] = Math.sqrt(values[at]);
      }
    } else if (!distance.is(Metric.SQEUCLIDEAN)) {
      // Between rows of unit length, half the square is one minus the cosine.
      for (int at = from; at < to; at++) {
        values[at] *= 0.5;
      }
    }
  }
}
