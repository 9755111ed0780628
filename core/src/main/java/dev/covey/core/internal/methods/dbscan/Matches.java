package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import java.util.Arrays;

/** Keeps, for each of some query points, the best of the core points that regions offer. */
final class Matches {
  static final long NOISE = -1;

  private final Geometry geometry;
  private final double[] queries;
  private final double[] cores;
  private final double[] distances;
  private final long[] clusters;

  Matches(Geometry geometry, double[] queries) {
    this.geometry = geometry;
    this.queries = queries;
    this.cores = new double[queries.length];
    this.distances = new double[queries.length / geometry.dimension()];
    this.clusters = new long[distances.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(clusters, NOISE);
  }

  /** Takes each core point of an answer, if it is nearer or wins the tie. */
  void offer(Parcel answer) {
    int dimension = geometry.dimension();
    for (int place = 0; place < answer.rows.length; place++) {
      int row = answer.rows[place];
      int from = place * dimension;
      int to = row * dimension;
      double distance = geometry.norm().between(queries, to, answer.points, from, dimension);
      if (distance < distances[row]
          || (distance == distances[row] && geometry.precedes(answer.points, from, cores, to))) {
        distances[row] = distance;
        clusters[row] = answer.values[place];
        System.arraycopy(answer.points, from, cores, to, dimension);
      }
    }
  }

  long cluster(int row) {
    return clusters[row];
  }

  DbscanRole role(int row) {
    return role(clusters[row], distances[row]);
  }

  static DbscanRole role(long cluster, double distance) {
    if (cluster == NOISE) {
      return DbscanRole.NOISE;
    }
    return distance == 0 ? DbscanRole.CORE : DbscanRole.BORDER;
  }

  Labels labels() {
    String[] roles = new String[clusters.length];
    Arrays.setAll(roles, row -> role(row).toString());
    int[] labels = Arrays.stream(clusters).mapToInt(Math::toIntExact).toArray();
    return Labels.of(labels, new LabelColumn.Texts(CoreLabeler.ROLE, roles));
  }
}
