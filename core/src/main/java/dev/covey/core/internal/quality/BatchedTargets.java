package dev.covey.core.internal.quality;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.math.Vectors;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** Panels hold the chosen rows about this, their mean. */
  private final double[] origin;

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
    origin = inPanels && size > 0 ? block.toDense().mean(chosen) : new double[block.dimension()];
    chosenNorms = new double[size];
    int width = PanelKernel.WIDTH;
    panels = new double[inPanels ? (size + width - 1) / width : 0][width * block.dimension()];
    double[] row = new double[origin.length];
    for (int place = 0; inPanels && place < size; place++) {
      chosenNorms[place] = center(chosen[place], row);
      for (int feature = 0; feature < block.dimension(); feature++) {
        panels[place / width][feature * width + place % width] = row[feature];
      }
    }
  }

  /** Writes a row about the origin, and returns its squared length. */
  private double center(int row, double[] into) {
    ((DenseBlock) block).copyRow(row, into, 0);
    Vectors.addTo(into, -1, origin, 0, into.length);
    return Vectors.dot(into, into, 0, into.length);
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

  /** Up to {@link PanelKernel#ROWS} rows, ready to be measured. */
  record Batch(int[] rows, double[][] centered, double[] norms) {}

  /** The listed rows in [from, to), in batches. They take over the arrays of any spent ones. */
  List<Batch> batches(int[] listed, int from, int to, List<Batch> spent) {
    List<Batch> batches = new ArrayList<>();
    for (int first = from; first < to; first += PanelKernel.ROWS) {
      int[] rows = Arrays.copyOfRange(listed, first, Math.min(to, first + PanelKernel.ROWS));
      double[][] centered =
          batches.size() < spent.size()
              ? spent.get(batches.size()).centered()
              : new double[general == null ? PanelKernel.ROWS : 0][origin.length];
      double[] norms = new double[centered.length];
      for (int at = 0; at < centered.length; at++) {
        norms[at] = center(rows[Math.min(at, rows.length - 1)], centered[at]);
      }
      batches.add(new Batch(rows, centered, norms));
    }
    return batches;
  }

  /** Measures a batch against the targets in [from, to). */
  void distances(Batch batch, int from, int to, double[][] out) {
    int[] rows = batch.rows();
    if (general != null) {
      for (int at = 0; at < rows.length; at++) {
        general.distances(block, rows[at], from, to, out[at]);
      }
      return;
    }

    for (int panel = from / PanelKernel.WIDTH; panel * PanelKernel.WIDTH < to; panel++) {
      PanelKernel.BEST.products(batch.centered(), panels[panel], out, panel * PanelKernel.WIDTH);
    }
    for (int at = 0; at < rows.length; at++) {
      toSquares(rows[at], batch.norms()[at], out[at], from, to);
      fromSquares(out[at], from, to);
    }
  }

  private void toSquares(int row, double norm, double[] products, int from, int to) {
    boolean cancelled =
        PanelKernel.BEST.toSquares(products, norm, chosenNorms, CANCELLED, from, to);
    for (int place = from; cancelled && place < to; place++) {
      if (products[place] <= CANCELLED * (norm + chosenNorms[place])) {
        products[place] = exactSquare(row, chosen[place]);
      }
    }
  }

  /** Widens two rows of floats, and not the whole block. */
  private double exactSquare(int row, int other) {
    DenseBlock dense = (DenseBlock) block;
    return dense.floats() == null
        ? SquaredDistance.between(dense, row, dense, other)
        : SquaredDistance.toPoint(dense, row, dense.row(other), 0);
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
