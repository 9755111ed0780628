package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanTrial;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/** The clusters at one value of eps, which are cached until they are released. */
interface Trial {
  /** The driver holds each cluster's totals, and the summary lists its size. */
  int BYTES_PER_CLUSTER = 200;

  DbscanTrial trial();

  /** Brings them to the driver. */
  List<Parcel> totals();

  void release();

  /** The trial that was kept, with its clusters numbered. */
  record Kept<T extends Trial>(T trial, Ranking ranking, List<DbscanTrial> trials) {
    DbscanFindings findings(
        int minPoints,
        long cores,
        KDistances distances,
        int regions,
        boolean blockAgainstBlock,
        boolean stable) {
      return new DbscanFindings(
          trial.trial(),
          minPoints,
          ranking.sizes,
          cores,
          trials,
          distances.curve,
          distances.knee(),
          regions,
          blockAgainstBlock,
          stable);
    }
  }

  /** Tries each eps that the options ask for, and keeps the most plausible that gives clusters. */
  static <T extends Trial> Kept<T> best(
      DbscanOptions options, double knee, int minPoints, DoubleFunction<T> cluster) {
    List<Double> candidates = candidates(options, knee, minPoints);
    T kept = cluster.apply(candidates.get(0));
    List<DbscanTrial> trials = new ArrayList<>(List.of(kept.trial()));
    try {
      for (double eps : candidates.subList(1, candidates.size())) {
        T next = cluster.apply(eps);
        trials.add(next.trial());
        if (kept.trial().clusters() == 0 && next.trial().clusters() > 0) {
          kept.release();
          kept = next;
        } else {
          next.release();
        }
      }
      trials.sort(Comparator.comparingDouble(DbscanTrial::eps));
      return new Kept<>(kept, rank(kept), trials);
    } catch (RuntimeException e) {
      kept.release();
      throw e;
    }
  }

  private static List<Double> candidates(DbscanOptions options, double knee, int minPoints) {
    if (!options.eps().isEmpty()) {
      Comparator<Double> nearKnee =
          Comparator.comparingDouble(
              eps -> Double.isNaN(knee) ? -eps : Math.max(eps / knee, knee / eps));
      return options.eps().stream().sorted(nearKnee).toList();
    }
    if (Double.isNaN(knee)) {
      throw new InvalidInputException(
          "--eps auto cannot measure the distance to "
              + minPoints
              + " neighbours: there are fewer rows than that by weight, or it takes more than 32,768"
              + " rows. Lower --min-points, or give --eps a number.");
    }
    return options.withEps(knee).eps();
  }

  /** Numbers the clusters. */
  private static Ranking rank(Trial kept) {
    DbscanTrial trial = kept.trial();
    Budget.current()
        .require(
            (double) trial.clusters() * BYTES_PER_CLUSTER,
            Phrases.format("A result of %,d clusters", trial.clusters()),
            "raise --eps or --min-points");
    return ClusterTotals.rank(kept.totals());
  }
}
