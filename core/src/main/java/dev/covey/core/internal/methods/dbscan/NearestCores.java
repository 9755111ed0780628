package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.region.Matches;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps, for each of some sparse rows, the best of the core points that slabs offer. */
final class NearestCores {
  final int[] clusters;
  private final Block rows;
  private final double[] distances;

  /** A copy of each row's best, which a later one must precede to win a tie. */
  private final @Nullable Block[] cores;

  NearestCores(Block rows) {
    this.rows = rows;
    clusters = new int[rows.rows()];
    distances = new double[rows.rows()];
    cores = new Block[rows.rows()];
    Arrays.fill(clusters, (int) Matches.NOISE);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  void offer(Slab slab, Metric metric, double reach) {
    // A row that is a core point itself has nothing left to find.
    int[] open = Rows.where(distances.length, row -> distances[row] > 0);
    slab.meet(
        rows.select(open),
        metric,
        reach,
        (core, guest, distance) -> {
          int row = open[guest];
          if (distance < distances[row]
              || (distance == distances[row]
                  && slab.rows.compare(core, Objects.requireNonNull(cores[row]), 0) < 0)) {
            distances[row] = distance;
            clusters[row] = slab.cluster(core);
            cores[row] = slab.rows.select(core);
          }
        });
  }

  Labels labels() {
    String[] roles = new String[clusters.length];
    Arrays.setAll(roles, row -> Roles.of(clusters[row], distances[row]).toString());
    return Labels.of(clusters, new LabelColumn.Texts(Roles.COLUMN, roles));
  }
}
