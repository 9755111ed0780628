package dev.covey.core.internal.spanning;

import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.text.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * What a spanning tree may take, and its limits.
 *
 * @param taskBytes the memory of the one task that holds all its edges
 */
public record Capacity(double taskBytes, int cores) {
  private static final long MOST_ROWS = 200_000_000;

  /** Every point near the edge of a region keeps this many at once. */
  public static final int MOST_NEIGHBORS = 1_000;

  /** The task's own arrays take about 60, and Spark's cache shares its heap. */
  private static final int BYTES_PER_POINT = 100;

  /** Several times what a task needs to span a region of the usual size. */
  private static final double BYTES_PER_REGION = 0x1p30;

  private static final int MOST_GROWTH = 3;

  /** Where a search measures more than this share of a region, boxes have ceased to help. */
  private static final double QUADRATIC_SHARE = 0.2;

  /** Pairs times their features that a core gets through in a second, over all the searches. */
  private static final double PACE = 5e9;

  private static final int PAIR_OVERHEAD = 16;
  private static final double NOTICED_SECONDS = 10;

  public static Capacity of(Site site) {
    return new Capacity(site.taskBytes(), site.cores());
  }

  /** The values by which lists of neighbours add to a point's share of a region. */
  public static int roomFor(int minPoints) {
    return Math.min(minPoints, MOST_NEIGHBORS) / 4;
  }

  /** How many times the usual size a region may have. Fewer regions are joined in fewer rounds. */
  int growth() {
    return (int) Math.max(1, Math.min(MOST_GROWTH, taskBytes / cores / BYTES_PER_REGION));
  }

  /** Why so many rows cannot be spanned, if they cannot. */
  static Optional<String> refusal(long rows) {
    return rows <= MOST_ROWS
        ? Optional.empty()
        : Optional.of(
            Phrases.format(
                "There are %,d rows, and the limit of a spanning tree is %,d. Fit a sample and label the rest with predict, or run dbscan with a given --eps.",
                rows, MOST_ROWS));
  }

  /** Why the points of these regions cannot be spanned, if they cannot. */
  Optional<String> refusal(Outline outline, Weighing weighing, boolean smoothed) {
    int minPoints = smoothed ? weighing.minPoints() : 0;
    double weight = outline.surveys.stream().mapToDouble(survey -> survey.weight).sum();
    if (smoothed
        && outline.surveys.stream().mapToLong(survey -> survey.mass).reduce(0, Weighing::add)
            < weighing.threshold()) {
      return Optional.of(
          Phrases.format(
              "--min-points is %d, but the rows add up to only %s. Lower --min-points, or give more rows or larger weights.",
              minPoints,
              new BigDecimal(weight, new MathContext(14)).stripTrailingZeros().toPlainString()));
    }
    double neighbors = (double) minPoints * outline.points() / weight;
    if (neighbors > MOST_NEIGHBORS) {
      return Optional.of(
          Phrases.format(
              "At --min-points %d a row needs about %,.0f neighbours, and the limit is %,d. Lower --min-points: --min-cluster-size is what keeps clusters large.",
              minPoints, neighbors, MOST_NEIGHBORS));
    }
    double bytes = (double) BYTES_PER_POINT * outline.points();
    if (bytes > taskBytes) {
      return Optional.of(
          Phrases.format(
              "The spanning tree of %,d distinct rows needs about %s of memory in one task, which may use %s. Raise --driver-memory (on a cluster, --executor-memory), or fit a sample and label the rest with predict.",
              outline.points(), Budget.describe(bytes), Budget.describe(taskBytes)));
    }
    return Optional.empty();
  }

  /** The time to expect, if it is long and grows with the square of the rows. */
  Optional<String> warning(Outline outline, int dimension) {
    double points = outline.points();
    double share =
        Math.min(
            1,
            outline.surveys.stream().mapToDouble(survey -> survey.searched * survey.points).sum()
                / points);
    double seconds = share * points * points * (dimension + PAIR_OVERHEAD) / PACE / cores;
    if (share < QUADRATIC_SHARE || seconds < NOTICED_SECONDS) {
      return Optional.empty();
    }
    String time =
        seconds < 120
            ? Phrases.format("%.0f seconds", Math.rint(seconds / 10) * 10)
            : seconds < 7200
                ? Phrases.format("%.0f minutes", seconds / 60)
                : Phrases.format("%,.0f hours", seconds / 3600);
    return Optional.of(
        Phrases.format(
            "In %d dimensions, the spanning tree compares many of the pairs of these %,d rows. It is exact, but expect about %s on %s, and four times that for twice the rows. Fewer features, or a sample and then predict, cost less.",
            dimension, outline.points(), time, Phrases.count(cores, "core")));
  }
}
