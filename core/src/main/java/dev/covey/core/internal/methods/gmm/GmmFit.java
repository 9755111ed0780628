package dev.covey.core.internal.methods.gmm;

import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.MembershipTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A finished run of EM.
 *
 * @param weight of all the rows
 * @param history the log-likelihood after each iteration
 * @param refilled how often a component lost its rows and was given half of another
 * @param singular whether a covariance needed more than the regularization to be invertible
 */
public record GmmFit(
    Mixture mixture,
    double logLikelihood,
    double weight,
    double[] history,
    boolean converged,
    int refilled,
    boolean singular,
    Collapse collapse) {
  private static final int MOST_NAMED = 10;

  /** The Bayesian information criterion; lower is better. */
  public double bic() {
    return mixture.parameters() * Math.log(weight) - 2 * logLikelihood;
  }

  /** The BIC that fits are compared by, in which a few tied rows cannot buy a component. */
  double comparableBic() {
    return bic() + 2 * collapse.unearned();
  }

  /** Akaike's information criterion; lower is better. */
  public double aic() {
    return 2 * mixture.parameters() - 2 * logLikelihood;
  }

  /** The same fit with its components numbered by falling size, at the cost of a pass. */
  GmmFit largestFirst(Points points) {
    int[] order = MembershipTotals.take(points, new Densities(mixture)).largestFirst();

    return new GmmFit(
        mixture.arranged(order),
        logLikelihood,
        weight,
        history,
        converged,
        refilled,
        singular,
        collapse.arranged(order));
  }

  /** What was repaired, and what the user should know of the result. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (refilled > 0) {
      warnings.add(
          "A component collapsed by losing all its rows ("
              + (refilled == 1 ? "once" : refilled + " times")
              + ") and was repaired by splitting the widest one. A smaller --k may fit as well.");
    }
    if (singular) {
      warnings.add(
          "A covariance collapsed and was repaired by adding to its diagonal. Raise --reg, or leave out constant and duplicated features.");
    }
    int[] collapsed = collapse.components();
    if (collapsed.length > 0) {
      String named =
          Arrays.stream(collapsed)
              .limit(MOST_NAMED)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", "));
      warnings.add(
          (collapsed.length == 1 ? "Component " : "Components ")
              + named
              + (collapsed.length > MOST_NAMED
                  ? " and " + (collapsed.length - MOST_NAMED) + " more"
                  : "")
              + " collapsed in some direction, where --reg now sets the width and so the"
              + " likelihood. Rows may be too few or tied there: lower --k or use a simpler"
              + " --covariance. If the clusters really are that narrow, lower --reg.");
    }
    return warnings;
  }
}
