package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.nearest.NearestCenter;
import java.util.Arrays;

/** A k-means model: labels a row with its nearest centre, and gives the distance to it. */
public final class CenterLabeler implements Labeler {
  private static final long serialVersionUID = 1L;

  private final NearestCenter nearest;
  private final int[] tieOrder;
  private final boolean cosine;

  /**
   * Builds the model.
   *
   * @param centers in the order of their cluster numbers
   * @param tieOrder the clusters in the order in which they win ties. It is the order they had
   *     while fitting, so that numbering them by size changes no row's cluster.
   */
  public CenterLabeler(Block centers, int[] tieOrder, boolean cosine) {
    nearest = NearestCenter.of(centers.select(tieOrder));
    this.tieOrder = tieOrder;
    this.cosine = cosine;
  }

  public int k() {
    return tieOrder.length;
  }

  /** In the order of their cluster numbers. */
  public Block centers() {
    int[] places = new int[tieOrder.length];
    for (int place = 0; place < places.length; place++) {
      places[tieOrder[place]] = place;
    }
    return nearest.centers().select(places);
  }

  public int[] tieOrder() {
    return tieOrder;
  }

  public boolean cosine() {
    return cosine;
  }

  @Override
  public int[] clusters(Block block) {
    return numbered(nearest.assign(likeCenters(block)));
  }

  @Override
  public Labels label(Block rows) {
    Block block = likeCenters(rows);
    int[] places = nearest.assign(block);
    double[] distances = new double[places.length];
    for (int row = 0; row < places.length; row++) {
      double squared = nearest.squaredDistance(block, row, places[row]);
      distances[row] = cosine ? squared / 2 : Math.sqrt(squared);
    }
    return Labels.of(numbered(places), new LabelColumn.Numbers("distance", distances));
  }

  private Block likeCenters(Block block) {
    return nearest.centers() instanceof SparseBlock ? block.toSparse() : block.toDense();
  }

  private int[] numbered(int[] places) {
    Arrays.setAll(places, row -> tieOrder[places[row]]);
    return places;
  }
}
