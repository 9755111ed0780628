package dev.covey.core.internal.methods.som;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.methods.kmeans.CenterLabeler;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A trained map. Each unit is a cluster: a row's label is its best-matching unit, with that unit's
 * place on the grid.
 */
public final class SomMap implements Labeler {
  private final Lattice lattice;
  private final CenterLabeler nearest;
  private final int[] unitOfCluster;

  /**
   * Takes the units' vectors in the order of their cluster numbers, and those numbers in reading
   * order.
   */
  public SomMap(Lattice lattice, Block centers, int[] clusterOfUnit) {
    this.lattice = lattice;
    nearest = new CenterLabeler(centers, clusterOfUnit, false);
    unitOfCluster = Ranks.inverse(clusterOfUnit);
  }

  public Lattice lattice() {
    return lattice;
  }

  /** In the order of their cluster numbers. */
  public Block centers() {
    return nearest.centers();
  }

  /** The cluster number of each unit, by row and column. */
  public int[][] grid() {
    int columns = lattice.columns();
    return IntStream.range(0, lattice.rows())
        .mapToObj(row -> Arrays.copyOfRange(nearest.tieOrder(), row * columns, (row + 1) * columns))
        .toArray(int[][]::new);
  }

  /**
   * Ultsch's U-matrix, by row and column: the mean distance from each unit to the up to eight
   * around it.
   */
  public double[][] uMatrix() {
    Block vectors = centers().select(nearest.tieOrder());
    double[][] heights = new double[lattice.rows()][lattice.columns()];
    for (int unit = 0; unit < lattice.units(); unit++) {
      int from = unit;
      heights[unit / lattice.columns()][unit % lattice.columns()] =
          lattice
              .neighbours(unit)
              .mapToDouble(
                  other -> Math.sqrt(SquaredDistance.between(vectors, from, vectors, other)))
              .average()
              .orElse(0);
    }
    return heights;
  }

  @Override
  public int[] clusters(Block block) {
    return nearest.clusters(block);
  }

  @Override
  public Labels label(Block block) {
    Labels labels = nearest.label(block);
    int[] units = Arrays.stream(labels.clusters()).map(cluster -> unitOfCluster[cluster]).toArray();
    int columns = lattice.columns();
    return Labels.of(
        labels.clusters(),
        labels.columns().get(0),
        new LabelColumn.Integers("row", Arrays.stream(units).map(unit -> unit / columns).toArray()),
        new LabelColumn.Integers(
            "column", Arrays.stream(units).map(unit -> unit % columns).toArray()));
  }
}
