package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.nearest.NearestCenter;
import dev.covey.core.internal.nearest.SquaredDistance;
import java.io.Serializable;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Assigns rows to centres, and reports how that differs from their assignment to the previous ones.
 *
 * <p>A block remembers each row's label and its margin over the runner-up. A row whose margin
 * outlasts the centres' movement is skipped (Hamerly 2010, with the two bounds folded into one). A
 * block that remembers nothing works out its previous labels again.
 */
final class LloydPass implements Pass<LloydStatistics> {
  private static final long serialVersionUID = 1L;

  private final UUID fit;
  private final int number;
  private final Survey survey;
  private final NearestCenter current;
  private final @Nullable NearestCenter previous;
  private final Goal goal;

  /** The most by which the margin of a row of each cluster can have shrunk. */
  private final float[] drift;

  LloydPass(
      UUID fit,
      int number,
      Survey survey,
      NearestCenter current,
      @Nullable NearestCenter previous,
      Goal goal) {
    this.fit = fit;
    this.number = number;
    this.survey = survey;
    this.current = current;
    this.previous = previous;
    this.goal = goal;
    drift = previous == null ? new float[0] : drift(previous.centers(), current.centers());
  }

  private static float[] drift(Block from, Block to) {
    double[] moved = new double[to.rows()];
    double most = 0;
    double nextMost = 0;
    for (int center = 0; center < moved.length; center++) {
      moved[center] = Math.sqrt(SquaredDistance.between(from, center, to, center));
      nextMost = Math.max(nextMost, Math.min(most, moved[center]));
      most = Math.max(most, moved[center]);
    }
    float[] drift = new float[moved.length];
    for (int center = 0; center < moved.length; center++) {
      double others = moved[center] == most ? nextMost : most;
      drift[center] = Math.max(Float.MIN_NORMAL, Math.nextUp((float) (moved[center] + others)));
    }
    return drift;
  }

  @Override
  public LloydStatistics zero() {
    return new LloydStatistics(
        new ClusterSums(survey, current.centers().rows()), goal.farthestRows());
  }

  @Override
  public void add(LloydStatistics statistics, Block block) {
    Memory memory = recall(block);
    int[] rows = new int[block.rows()];
    int count = memory.listUncertain(drift, rows);
    int[] nearest = new int[count];
    current.assign(block, rows, count, nearest, memory.margins);
    statistics.searched += count;
    for (int place = 0; place < count; place++) {
      int row = rows[place];
      if (previous == null || nearest[place] != memory.labels[row]) {
        move(statistics, block, row, memory.labels[row], nearest[place]);
        memory.labels[row] = nearest[place];
      }
    }
    if (goal.measure()) {
      measure(statistics, block, memory.labels);
    }
    if (!goal.last()) {
      memory.number = number;
      block.scratch().put(fit, memory);
    }
  }

  @Override
  public LloydStatistics merge(LloydStatistics left, LloydStatistics right) {
    return left.merge(right);
  }

  private Memory recall(Block block) {
    Memory memory = block.scratch().take(fit, Memory.class);
    if (previous == null) {
      return new Memory(new int[block.rows()]);
    }
    return memory != null && memory.number == number - 1
        ? memory
        : new Memory(previous.assign(block));
  }

  private void move(LloydStatistics statistics, Block block, int row, int from, int to) {
    statistics.changes.add(to, block, row, 1);
    if (previous != null) {
      statistics.changes.add(from, block, row, -1);
      double saved =
          current.squaredDistance(block, row, from) - current.squaredDistance(block, row, to);
      statistics.totals.add(LloydStatistics.SAVED, block.weight(row) * saved);
    }
  }

  private void measure(LloydStatistics statistics, Block block, int[] labels) {
    for (int row = 0; row < labels.length; row++) {
      double distance = current.squaredDistance(block, row, labels[row]);
      statistics.totals.add(LloydStatistics.COST, block.weight(row) * distance);
      if (distance > 0 && block.weight(row) > 0) {
        statistics.farthest.offer(-distance, block, row);
      }
    }
  }

  /** What a pass finds out besides the labels: nothing, the farthest rows, or the final cost. */
  record Goal(int farthestRows, boolean last) implements Serializable {
    static final Goal STEP = new Goal(0, false);
    static final Goal FINISH = new Goal(0, true);

    boolean measure() {
      return last || farthestRows > 0;
    }
  }

  private static final class Memory {
    private final int[] labels;
    private final float[] margins;

    /** The pass that wrote this, or -1 while the margins are unknown. */
    private int number = -1;

    Memory(int[] labels) {
      this.labels = labels;
      margins = new float[labels.length];
    }

    /** Shrinks the margins, lists the rows that have none left, and returns their number. */
    int listUncertain(float[] drift, int[] rows) {
      if (number < 0) {
        Arrays.setAll(rows, row -> row);
        return rows.length;
      }
      int count = 0;
      for (int row = 0; row < rows.length; row++) {
        // The factor makes up for rounding. Counting by the sign avoids an unpredictable branch.
        float margin = margins[row] * (1 - 0x1p-22f) - drift[labels[row]];
        margins[row] = margin;
        rows[count] = row;
        count +=
            (Float.floatToRawIntBits(margin) >>> 31) | (Float.floatToRawIntBits(margin) - 1) >>> 31;
      }
      return count;
    }
  }
}
