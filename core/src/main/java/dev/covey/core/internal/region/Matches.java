package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Labels;
import java.util.Arrays;

/** Keeps, for each of some query points, the best of the anchors that regions offer. */
public final class Matches {
  public static final long NOISE = -1;

  private final Geometry geometry;
  private final int width;
  private final double[] queries;
  private final double[] anchors;
  private final double[] distances;
  private final long[] values;

  public Matches(Geometry geometry, double[] queries, int width) {
    this.geometry = geometry;
    this.width = width;
    this.queries = queries;
    this.anchors = new double[queries.length];
    this.distances = new double[queries.length / geometry.dimension()];
    this.values = new long[distances.length * width];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(values, NOISE);
  }

  /** Takes each anchor of an answer, if it is nearer or wins the tie. */
  public void offer(Parcel answer) {
    int dimension = geometry.dimension();
    for (int place = 0; place < answer.rows.length; place++) {
      int row = answer.rows[place];
      int from = place * dimension;
      int to = row * dimension;
      double distance = geometry.norm().between(queries, to, answer.points, from, dimension);
      if (distance < distances[row]
          || (distance == distances[row] && geometry.precedes(answer.points, from, anchors, to))) {
        distances[row] = distance;
        System.arraycopy(answer.values, place * width, values, row * width, width);
        System.arraycopy(answer.points, from, anchors, to, dimension);
      }
    }
  }

  /** The first value of a row's anchor. */
  public long cluster(int row) {
    return values[row * width];
  }

  public double distance(int row) {
    return distances[row];
  }

  Labels labels(Anchoring anchoring) {
    return anchoring.read(values, distances);
  }
}
