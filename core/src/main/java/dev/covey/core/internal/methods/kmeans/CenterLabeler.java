package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.centers.Probes;
import dev.covey.core.internal.math.Ranks;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A k-means model: labels a row with its nearest centre, and gives the distance to it. */
public final class CenterLabeler implements Labeler {
  private final NearestCenter nearest;
  private final int[] tieOrder;
  private final boolean cosine;
  private final @Nullable UUID lastPass;

  /**
   * Builds the model.
   *
   * @param centers in the order of their cluster numbers
   * @param tieOrder the clusters in the order in which they win ties. It is the order they had
   *     while fitting, so that numbering them by size changes no row's cluster.
   */
  public CenterLabeler(Block centers, int[] tieOrder, boolean cosine) {
    this(centers, tieOrder, cosine, null);
  }

  /** A model whose training blocks hold what was {@link Found} under a key. */
  CenterLabeler(Block centers, int[] tieOrder, boolean cosine, @Nullable UUID lastPass) {
    this.lastPass = lastPass;
    nearest = NearestCenter.of(centers.select(tieOrder));
    this.tieOrder = tieOrder;
    this.cosine = cosine;
  }

  public int k() {
    return tieOrder.length;
  }

  /** In the order of their cluster numbers. */
  public Block centers() {
    return nearest.centers().select(Ranks.inverse(tieOrder));
  }

  public int[] tieOrder() {
    return tieOrder;
  }

  public boolean cosine() {
    return cosine;
  }

  @Override
  public int[] clusters(Block block) {
    Found kept = lastPass == null ? null : block.scratch().get(lastPass, Found.class);
    return numbered(kept == null ? nearest.assign(likeCenters(block)) : kept.places());
  }

  @Override
  public Labels label(Block block) {
    Found kept = lastPass == null ? null : block.scratch().take(lastPass, Found.class);
    Found found = kept == null ? search(likeCenters(block)) : kept;
    double[] distances = new double[block.rows()];
    for (int row = 0; row < distances.length; row++) {
      distances[row] = distance(found.squares()[row]);
    }
    return Labels.of(numbered(found.places()), LabelColumn.distances(distances));
  }

  double distance(double square) {
    return cosine ? square / 2 : Math.sqrt(square);
  }

  /** Its centres are places in the tie order. */
  Probes rank(Block block, int count) {
    return nearest.rank(likeCenters(block), count);
  }

  private Found search(Block block) {
    int[] places = nearest.assign(block);
    double[] squares = new double[places.length];
    for (int row = 0; row < places.length; row++) {
      squares[row] = nearest.squaredDistance(block, row, places[row]);
    }
    return new Found(places, squares);
  }

  private Block likeCenters(Block block) {
    return nearest.centers() instanceof SparseBlock ? block.toSparse() : block.toDense();
  }

  int[] numbered(int[] places) {
    int[] clusters = new int[places.length];
    for (int row = 0; row < places.length; row++) {
      clusters[row] = tieOrder[places[row]];
    }
    return clusters;
  }

  /** Each row's nearest centre, by its place in the tie order, and its squared distance. */
  record Found(int[] places, double[] squares) {}
}
