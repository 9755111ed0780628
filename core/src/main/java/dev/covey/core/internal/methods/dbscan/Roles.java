package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.region.Anchoring;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Matches;
import java.util.Arrays;

/**
 * A row joins the cluster of the nearest core point within eps, and is itself core if it is that
 * point.
 */
public final class Roles extends Anchoring {
  /** The name of the added column. */
  public static final String COLUMN = "role";

  Roles(Geometry geometry, double eps) {
    super(geometry, geometry.limit(eps), 1);
  }

  static DbscanRole of(long cluster, double distance) {
    if (cluster == Matches.NOISE) {
      return DbscanRole.NOISE;
    }
    return distance == 0 ? DbscanRole.CORE : DbscanRole.BORDER;
  }

  @Override
  public Labels read(long[] clusters, double[] distances) {
    String[] roles = new String[clusters.length];
    Arrays.setAll(roles, row -> of(clusters[row], distances[row]).toString());
    return Labels.of(
        Arrays.stream(clusters).mapToInt(Math::toIntExact).toArray(),
        new LabelColumn.Texts(COLUMN, roles));
  }

  @Override
  public MarkedLabels keep(long mark, Labels labels) {
    return BlockLabels.of(mark, labels);
  }
}
