package dev.covey.core.internal.methods.soft;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.fit.Needs;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives each row the cluster of its largest membership, its distance to that cluster's centre and
 * all its memberships.
 *
 * @param density whether the model's log totals are log-densities, to be written too
 */
public record SoftLabeler(SoftModel model, boolean density) implements Labeler {

  /** Sparse rows stay sparse in the cache, and are filled out a tile at a time. */
  public static final Needs NEEDS = new Needs(Metric.EUCLIDEAN, true, false);

  public static final String LOG_DENSITY = "log_density";

  @Override
  public Labels label(Block block) {
    int k = model.centers().length;
    Budget.current()
        .require(8.0 * k * block.rows(), "Writing " + k + " memberships a row", "lower --k");
    int[] clusters = new int[block.rows()];
    double[] distances = new double[block.rows()];
    double[] memberships = new double[Math.multiplyExact(block.rows(), k)];
    double[] logDensities = new double[block.rows()];
    for (Tile tile = new Tile(block, k); tile.next(); ) {
      model.share(tile);
      for (int place = 0; place < tile.rows(); place++) {
        int row = tile.first() + place;
        clusters[row] = tile.highest(tile.shares(), place);
        distances[row] = distance(tile, place, model.centers()[clusters[row]]);
        logDensities[row] = tile.logTotals()[place];
        for (int cluster = 0; cluster < k; cluster++) {
          memberships[row * k + cluster] = tile.shares()[cluster * tile.stride() + place];
        }
      }
    }
    List<LabelColumn> columns = new ArrayList<>();
    columns.add(LabelColumn.distances(distances));
    columns.add(new LabelColumn.Vectors(LabelColumn.MEMBERSHIP, k, memberships));
    if (density) {
      columns.add(new LabelColumn.Numbers(LOG_DENSITY, logDensities));
    }
    return new Labels(clusters, columns);
  }

  @Override
  public boolean abridges() {
    return true;
  }

  @Override
  public Labels brief(Block block) {
    Counted found = Counted.take(block, model.centers()).orElseGet(() -> count(block));
    return Labels.of(found.clusters(), LabelColumn.distances(found.distances()));
  }

  private Counted count(Block block) {
    int[] clusters = new int[block.rows()];
    double[] distances = new double[block.rows()];
    for (Tile tile = new Tile(block, model.centers().length); tile.next(); ) {
      model.share(tile);
      for (int place = 0; place < tile.rows(); place++) {
        int row = tile.first() + place;
        clusters[row] = tile.highest(tile.shares(), place);
        distances[row] = distance(tile, place, model.centers()[clusters[row]]);
      }
    }
    return new Counted(model.centers(), clusters, distances);
  }

  static double distance(Tile tile, int place, double[] center) {
    double sum = 0;
    for (int feature = 0; feature < tile.dimension(); feature++) {
      double difference = tile.values()[feature * tile.stride() + place] - center[feature];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }
}
