package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Screens centres in floats, and settles whatever is too close to call in doubles. */
public final class DenseNearestCenter extends NearestCenter {
  /** So small a block is done before a kernel would have been loaded. */
  private static final int MOST_DIRECT_WORK = 1 << 15;

  // Without bounds from an earlier pass, groups only limit what is scored twice.
  private static final int FEWEST_RUNS = 64;
  private static final int LONGEST_RUN = 64;

  private static final double ROUNDING = 1 + 1e-9;

  private final Grouping grouping;

  private transient volatile @Nullable FloatCenters floats;

  /** The search by codes, where it pays, for each number of probes, and for labels alone. */
  private transient @Nullable Map<OptionalInt, Optional<CodedSearch>> chosen;

  DenseNearestCenter(DenseBlock centers) {
    this(centers, Grouping.none(centers.rows()));
  }

  /** For {@link GroupDistances}, which needs the same grouping from pass to pass. */
  public DenseNearestCenter(DenseBlock centers, Grouping grouping) {
    super(centers);
    this.grouping = grouping;
  }

  @Override
  public double squaredDistance(Block block, int row, int center) {
    return SquaredDistance.toPoint(
        (DenseBlock) block, row, centers().values(), center * block.dimension());
  }

  @Override
  public void assign(Block block, int[] rows, int count, int[] nearest, float[] margins) {
    if (centers().rows() == 1) {
      Arrays.fill(nearest, 0, count, 0);
      Arrays.fill(margins, Float.MAX_VALUE);
    } else if ((long) block.rows() * centers().start(centers().rows()) <= MOST_DIRECT_WORK) {
      for (int place = 0; place < count; place++) {
        nearest[place] = measureAll(block, rows[place], margins);
      }
    } else if (count > 0) {
      Screening.search(
          this,
          floats(),
          (DenseBlock) block,
          rows,
          count,
          nearest,
          (row, center, atMost, others) -> margins[row] = FloatBounds.below(others - atMost));
    }
  }

  @Override
  public int[] assign(Block block) {
    Optional<CodedSearch> coded =
        ManyCenters.are(centers().rows(), block.dimension())
            ? codedFor(block, OptionalInt.empty())
            : Optional.empty();
    return coded.isPresent() ? coded.get().assign(block) : super.assign(block);
  }

  @Override
  public Probes rank(Block block, int count) {
    Optional<CodedSearch> coded = codedFor(block, OptionalInt.of(count));
    if (coded.isPresent()) {
      return coded.get().rank(block, count);
    }
    Probes probes = Probes.empty(block.rows(), count);
    for (int row = 0; row < block.rows(); row++) {
      double[] values = ((DenseBlock) block).borrowRow(row);
      for (int center = 0; center < centers().rows(); center++) {
        probes.offer(
            row,
            center,
            SquaredDistance.dense(
                values, 0, centers().values(), centers().start(center), block.dimension()));
      }
    }
    return probes;
  }

  /** The first rows that come decide. */
  private synchronized Optional<CodedSearch> codedFor(Block block, OptionalInt probes) {
    if (block.rows() == 0) {
      return Optional.empty();
    }
    if (chosen == null) {
      chosen = new HashMap<>();
    }
    DenseBlock centers = (DenseBlock) centers();
    return chosen.computeIfAbsent(
        probes,
        unused -> {
          Grouping runs =
              Grouping.inRuns(centers.rows(), Math.max(FEWEST_RUNS, centers.rows() / LONGEST_RUN));
          Optional<ManyCenters> way =
              probes.isEmpty()
                  ? ManyCenters.choose(centers, (DenseBlock) block, runs)
                  : ManyCenters.forProbes(centers, (DenseBlock) block, runs, probes.getAsInt());
          return way.map(found -> new CodedSearch(centers, found));
        });
  }

  private int measureAll(Block block, int row, float[] margins) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    double runnerUp = Double.POSITIVE_INFINITY;
    for (int center = 0; center < centers().rows(); center++) {
      double distance = squaredDistance(block, row, center);
      runnerUp = Math.min(runnerUp, Math.max(least, distance));
      if (distance < least) {
        least = distance;
        best = center;
      }
    }
    margins[row] = margin(least * ROUNDING, runnerUp, 1);
    return best;
  }

  FloatCenters floats() {
    FloatCenters laidOut = floats;
    return laidOut != null ? laidOut : layOut(ScoreKernel.BEST);
  }

  /** The first call decides the kernel. */
  synchronized FloatCenters layOut(ScoreKernel kernel) {
    FloatCenters laidOut = floats;
    if (laidOut == null) {
      laidOut = new FloatCenters((DenseBlock) centers(), grouping, kernel);
      floats = laidOut;
    }
    return laidOut;
  }
}
