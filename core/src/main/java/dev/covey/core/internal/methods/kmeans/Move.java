package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.centers.CloseCenters;
import dev.covey.core.internal.centers.Drifts;
import dev.covey.core.internal.centers.FloatBounds;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.centers.SquaredDistance;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The step from one set of centres to the next, as the bounds on each row need to know it. */
final class Move implements Serializable {
  final NearestCenter from;
  final NearestCenter to;

  /** At least how far each centre went. */
  final float[] distances;

  /** For a row of each cluster, the most by which its margin can have shrunk. */
  final float[] drifts;

  final @Nullable CloseCenters neighbours;

  /** For {@link ManyBounds}. */
  final @Nullable Drifts history;

  Move(
      NearestCenter from,
      NearestCenter to,
      @Nullable CloseCenters neighbours,
      @Nullable Drifts history) {
    this.history = history;
    this.from = from;
    this.to = to;
    this.neighbours = neighbours;
    distances = new float[to.centers().rows()];
    float most = 0;
    float nextMost = 0;
    for (int center = 0; center < distances.length; center++) {
      distances[center] =
          FloatBounds.above(
              Math.sqrt(SquaredDistance.between(from.centers(), center, to.centers(), center)));
      nextMost = Math.max(nextMost, Math.min(most, distances[center]));
      most = Math.max(most, distances[center]);
    }
    drifts = new float[distances.length];
    for (int center = 0; center < drifts.length; center++) {
      drifts[center] =
          Math.nextUp(distances[center] + (distances[center] == most ? nextMost : most));
    }
  }
}
