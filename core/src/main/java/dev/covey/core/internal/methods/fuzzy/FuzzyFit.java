package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.methods.soft.MembershipTotals;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.Optional;

/**
 * A finished run of fuzzy c-means.
 *
 * @param spreads each cluster's mean squared distance from its centre
 * @param history the objective after each iteration
 */
public record FuzzyFit(FittedFuzzy model, double[] spreads, double[] history, boolean converged) {
  /** Centres coincide when their squared distance is this small beside their clusters' spread. */
  private static final double COINCIDENT = 1e-3;

  public double objective() {
    return history[history.length - 1];
  }

  FuzzyFit arranged(int[] order) {
    return new FuzzyFit(
        new FittedFuzzy(
            MembershipTotals.arrange(model.centroids(), order), model.fuzziness(), objective()),
        Arrays.stream(order).mapToDouble(cluster -> spreads[cluster]).toArray(),
        history,
        converged);
  }

  /** A warning if some centres lie on top of others. */
  Optional<String> coincidence() {
    double[][] centers = model.centroids();
    String example = "";
    int repeated = 0;
    for (int later = 1; later < centers.length; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        if (squaredDistance(centers[earlier], centers[later])
            <= COINCIDENT * Math.min(spreads[earlier], spreads[later])) {
          example = repeated++ == 0 ? earlier + " and " + later : example;
          break;
        }
      }
    }
    if (repeated == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Phrases.format(
            "Centres coincide, such as %s: only %s of the %s are distinct. Lower --fuzziness"
                + " (many features need a value near 1) or --k.",
            example, centers.length - repeated, centers.length));
  }

  static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int feature = 0; feature < one.length; feature++) {
      sum += (one[feature] - other[feature]) * (one[feature] - other[feature]);
    }
    return sum;
  }
}
