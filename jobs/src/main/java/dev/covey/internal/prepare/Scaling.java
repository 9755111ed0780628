package dev.covey.internal.prepare;

import dev.covey.core.Scale;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Profile;
import dev.covey.core.internal.profile.Quantiles;
import java.io.Serializable;
import java.util.Arrays;

/** Takes each feature to {@code (x - offset) / spread}. Both arrays are empty if nothing moves. */
record Scaling(Scale method, double[] offsets, double[] spreads) implements Serializable {
  static final Scaling NONE = new Scaling(Scale.NONE, new double[0], new double[0]);

  /** A feature that does not vary is moved to zero and not stretched. */
  static Scaling fit(Scale method, Points points, Profile profile) {
    if (method == Scale.NONE) {
      return NONE;
    }
    double[][] quartiles =
        method == Scale.ROBUST
            ? Quantiles.of(points, profile.ranges(), 0.25, 0.5, 0.75)
            : new double[0][];
    double[] offsets = new double[profile.dimension()];
    double[] spreads = new double[offsets.length];
    for (int j = 0; j < offsets.length; j++) {
      offsets[j] =
          switch (method) {
            case STANDARD -> profile.mean(j);
            case ROBUST -> quartiles[1][j];
            default -> profile.minimum(j);
          };
      double spread =
          switch (method) {
            case STANDARD -> profile.sampleDeviation(j);
            case ROBUST -> quartiles[2][j] - quartiles[0][j];
            default -> profile.maximum(j) - profile.minimum(j);
          };
      spreads[j] = spread > 0 ? spread : 1;
    }
    return new Scaling(method, offsets, spreads);
  }

  /** Gower's measure divides numbers by their range, and must keep the codes of categories. */
  static Scaling byRange(Points points, Profile profile, int[] levels) {
    Scaling scaling = fit(Scale.MINMAX, points, profile);
    for (int feature = 0; feature < levels.length; feature++) {
      if (levels[feature] > 0) {
        scaling.offsets[feature] = 0;
        scaling.spreads[feature] = 1;
      }
    }
    return scaling;
  }

  /** The same distances between rows, with zeros left as zeros. */
  Scaling uncentred() {
    return new Scaling(method, new double[offsets.length], spreads);
  }

  boolean keepsZeros() {
    return Arrays.stream(offsets).allMatch(offset -> offset == 0);
  }

  double apply(int feature, double value) {
    return method == Scale.NONE ? value : (value - offsets[feature]) / spreads[feature];
  }

  double undo(int feature, double value) {
    return method == Scale.NONE ? value : value * spreads[feature] + offsets[feature];
  }
}
