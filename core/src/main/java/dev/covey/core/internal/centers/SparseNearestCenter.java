package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Scores a sparse row against all centres through an index from features to centres. */
final class SparseNearestCenter extends NearestCenter {
  /** Far above the rounding error of a score, as a share of the two squared lengths. */
  private static final double SLACK = 1e-9;

  /** Below this share of the centre's squared length, a distance has lost too many digits. */
  private static final double CANCELLATION = 1e-3;

  private transient volatile @Nullable Index index;

  SparseNearestCenter(SparseBlock centers) {
    super(centers);
  }

  /** Takes time for the row's values only, unless the row nearly equals the centre. */
  @Override
  public double squaredDistance(Block block, int row, int center) {
    Index centers = index();
    int[] features = ((SparseBlock) block).features();
    double shared = 0;
    double covered = 0;
    for (int at = block.start(row); at < block.start(row + 1); at++) {
      double coordinate = centers.coordinate(features[at], center);
      shared += SquaredDistance.square(block.values()[at] - coordinate);
      covered += coordinate * coordinate;
    }
    double norm = centers.norms[center];
    double distance = shared + (norm - covered);
    return distance >= CANCELLATION * norm
        ? distance
        : SquaredDistance.between(block, row, centers(), center);
  }

  @Override
  public void assign(Block block, int[] rows, int count, int[] nearest, float[] margins) {
    Index centers = index();
    double[] scores = new double[centers.norms.length];
    for (int place = 0; place < count; place++) {
      int row = rows[place];
      double norm = centers.score((SparseBlock) block, row, scores);
      int best = 0;
      double runnerUp = Double.POSITIVE_INFINITY;
      for (int center = 1; center < scores.length; center++) {
        runnerUp = Math.min(runnerUp, Math.max(scores[best], scores[center]));
        best = scores[center] < scores[best] ? center : best;
      }
      double atMost = scores[best] + 2 * SLACK * (norm + centers.norms[best]);
      boolean clear = runnerUp > atMost;
      nearest[place] = clear ? best : settle(block, row, scores, atMost);
      margins[row] = clear ? margin(atMost, runnerUp, 1) : 0;
    }
  }

  @Override
  public Probes rank(Block block, int count) {
    Probes probes = Probes.empty(block.rows(), count);
    double[] scores = new double[centers().rows()];
    for (int row = 0; row < block.rows(); row++) {
      index().score((SparseBlock) block, row, scores);
      for (int center = 0; center < scores.length; center++) {
        if (scores[center] <= probes.last(row)) {
          probes.offer(row, center, squaredDistance(block, row, center));
        }
      }
    }
    return probes;
  }

  private int settle(Block block, int row, double[] scores, double atMost) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int center = 0; center < scores.length; center++) {
      double distance = scores[center] <= atMost ? squaredDistance(block, row, center) : least;
      if (distance < least) {
        least = distance;
        best = center;
      }
    }
    return best;
  }

  private Index index() {
    Index built = index;
    return built != null ? built : buildIndex();
  }

  private synchronized Index buildIndex() {
    if (index == null) {
      index = new Index((SparseBlock) centers());
    }
    return index;
  }

  /** For each feature, the centres that have it, in rising order. */
  private static final class Index {
    private final int[] starts;
    private final int[] owners;
    private final double[] values;
    private final double[] norms;

    Index(SparseBlock centers) {
      int size = centers.start(centers.rows());
      starts = new int[centers.dimension() + 1];
      owners = new int[size];
      values = new double[size];
      norms = new double[centers.rows()];
      for (int at = 0; at < size; at++) {
        starts[centers.features()[at] + 1]++;
      }
      for (int feature = 0; feature < centers.dimension(); feature++) {
        starts[feature + 1] += starts[feature];
      }
      int[] next = starts.clone();
      for (int center = 0; center < norms.length; center++) {
        for (int at = centers.start(center); at < centers.start(center + 1); at++) {
          int slot = next[centers.features()[at]]++;
          owners[slot] = center;
          values[slot] = centers.values()[at];
          norms[center] += values[slot] * values[slot];
        }
      }
    }

    double coordinate(int feature, int center) {
      int slot = Arrays.binarySearch(owners, starts[feature], starts[feature + 1], center);
      return slot < 0 ? 0 : values[slot];
    }

    /** Fills in lower bounds on the squared distances, and returns the row's squared length. */
    double score(SparseBlock block, int row, double[] scores) {
      Arrays.fill(scores, 0);
      double norm = 0;
      for (int at = block.start(row); at < block.start(row + 1); at++) {
        int feature = block.features()[at];
        double value = block.values()[at];
        norm += value * value;
        for (int slot = starts[feature]; slot < starts[feature + 1]; slot++) {
          scores[owners[slot]] += value * values[slot];
        }
      }
      for (int center = 0; center < scores.length; center++) {
        scores[center] = (1 - SLACK) * (norm + norms[center]) - 2 * scores[center];
      }
      return norm;
    }
  }
}
