package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import java.util.List;
import java.util.Map;

/**
 * A fit for one value of k.
 *
 * @param figures what the method itself says of the fit, by their names in the summary
 */
public record Candidate<M>(M model, Labeler labeler, Map<String, Double> figures) {
  /** The name of a cost that falls as k rises, in which an elbow is looked for. */
  public static final String OBJECTIVE = "objective";

  /** The name of the method's own information criterion. */
  public static final String BIC = "bic";

  /** The name of the density-based validity of a cut of a spanning tree. */
  public static final String DBCV = "dbcv";

  /** A fit of a method that has no cost of its own. */
  public static <M> Candidate<M> of(M model, Labeler labeler) {
    return new Candidate<>(model, labeler, Map.of());
  }

  public static <M> Candidate<M> of(M model, Labeler labeler, double objective) {
    return new Candidate<>(model, labeler, Map.of(OBJECTIVE, objective));
  }

  /** Fits a method for several values of k, sharing what work it can. */
  @FunctionalInterface
  public interface Fitter<M> {
    /**
     * Returns a candidate for each of the ascending {@code ks}. The gap statistic calls this again
     * on small made-up points, so it must have no side effects.
     */
    List<Candidate<M>> fit(Points points, int[] ks, Loop loop);
  }
}
