package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.profile.Ranges;
import java.io.Serializable;

/**
 * The grid that sketches are rounded to. Any frame gives true bounds; one that fits the rows gives
 * tight ones.
 *
 * @param scale the steps of the grid in one unit of the rows
 */
public record Frame(double[] origin, double scale) implements Serializable {
  private static final double STEPS_EACH_WAY = 32_000;

  public static Frame around(Ranges ranges) {
    double[] origin = new double[ranges.dimension()];
    double reach = 0;
    for (int feature = 0; feature < origin.length; feature++) {
      origin[feature] = (ranges.minimum(feature) + ranges.maximum(feature)) / 2;
      reach = Math.max(reach, ranges.maximum(feature) - origin[feature]);
    }
    return new Frame(origin, STEPS_EACH_WAY / Math.max(reach, 1e-100));
  }
}
