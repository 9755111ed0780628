package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
  private final @Nullable ManyCenters many;
  private transient volatile @Nullable FloatCenters floats;
  private transient volatile @Nullable CodedCenters coded;

  /** The search for each number of probes, and for none. */
  private transient @Nullable Map<Integer, DenseNearestCenter> chosen;

  DenseNearestCenter(DenseBlock centers) {
    this(centers, Grouping.none(centers.rows()));
  }

  /** For {@link GroupDistances}, which needs the same grouping from pass to pass. */
  public DenseNearestCenter(DenseBlock centers, Grouping grouping) {
    this(centers, grouping, null);
  }

  /** For a {@link Tracker}. */
  public DenseNearestCenter(DenseBlock centers, ManyCenters many) {
    this(centers, Grouping.none(centers.rows()), many);
  }

  private DenseNearestCenter(DenseBlock centers, Grouping grouping, @Nullable ManyCenters many) {
    super(centers);
    this.grouping = grouping;
    this.many = many;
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
    DenseNearestCenter search =
        ManyCenters.are(centers().rows(), block.dimension()) ? searchFor(block, 0) : this;
    return search.many == null
        ? super.assign(block)
        : new Tracker(search, (DenseBlock) block, 1).probes.centers();
  }

  @Override
  public Probes rank(Block block, int count) {
    DenseNearestCenter search = searchFor(block, count);
    if (search.many != null) {
      Probes probes = new Tracker(search, (DenseBlock) block, count).probes;
      if (count == 1) {
        Arrays.setAll(probes.squares(), row -> squaredDistance(block, row, probes.centers()[row]));
      }
      return probes;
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

  /** The same centres as {@link ManyCenters}, or else this. The first rows that come decide. */
  private synchronized DenseNearestCenter searchFor(Block block, int count) {
    if (many != null || block.rows() == 0) {
      return this;
    }
    if (chosen == null) {
      chosen = new HashMap<>();
    }
    DenseBlock centers = (DenseBlock) centers();
    return chosen.computeIfAbsent(
        count,
        unused -> {
          Grouping runs =
              Grouping.inRuns(centers.rows(), Math.max(FEWEST_RUNS, centers.rows() / LONGEST_RUN));
          Optional<ManyCenters> way =
              count == 0
                  ? ManyCenters.choose(centers, (DenseBlock) block, runs)
                  : ManyCenters.forProbes(centers, (DenseBlock) block, runs, count);
          return way.map(found -> new DenseNearestCenter(centers, found)).orElse(this);
        });
  }

  Lens lens() {
    return Objects.requireNonNull(many).lens;
  }

  CodedCenters coded() {
    CodedCenters laidOut = coded;
    return laidOut != null ? laidOut : code(CodeKernel.BEST);
  }

  /** The first call decides the kernel. */
  synchronized CodedCenters code(CodeKernel kernel) {
    CodedCenters laidOut = coded;
    if (laidOut == null) {
      laidOut =
          new CodedCenters(
              (DenseBlock) centers(), Objects.requireNonNull(many).grouping, lens(), kernel);
      coded = laidOut;
    }
    return laidOut;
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
