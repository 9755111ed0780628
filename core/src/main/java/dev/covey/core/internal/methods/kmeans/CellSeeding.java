package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.math.UnitLength;
import dev.covey.core.internal.sample.HashShare;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeds many centres in two levels, for about the cost of one pass. A sample of the rows is divided
 * into the root of k cells. Each {@link Cell} is given too many centres, and the pairs that cost
 * least to merge, in whichever cell, are merged until k are left.
 */
final class CellSeeding {
  private static final int ROWS_PER_CENTER = 32;
  private static final int COARSE_ROWS_PER_CELL = 100;
  private static final int COARSE_STEPS = 8;

  /** How many times the mean a cell may hold, which bounds the memory of its task. */
  private static final int LARGEST_CELL = 4;

  /** Beyond the k that are shared out by the cells' rows, so many times k by their costs. */
  private static final double SPARE_CENTERS = 1.5;

  private CellSeeding() {}

  /**
   * k centres, or as many as the data has distinct rows. The shards hold the same rows as the
   * points.
   */
  static Block centers(Points points, Shards<Block> blocks, int k, boolean spherical, long seed) {
    int count = (int) Math.sqrt(k);
    long size = (long) ROWS_PER_CENTER * k;
    NearestCenter coarse = NearestCenter.of(coarseCenters(points, count, seed));
    HashShare sample = HashShare.of(points, size, seed);
    int largest = (int) Math.max(k, LARGEST_CELL * size / count);
    // Within one JVM, a shuffle would only add a copy on disk.
    Shards<Block> source =
        points
            .here(Budget.current().bytes() / 4)
            .<Shards<Block>>map(LocalShards::of)
            .orElse(blocks);
    Shards<Cell> cells =
        source
            .transform((shard, all) -> all.flatMap(block -> parts(block, sample, coarse)))
            .route(count, part -> part.cell)
            .transform((cell, parts) -> gather(parts, largest, Hashes.combine(seed, cell)))
            .cache("k-means cells");
    try {
      // Ward's costs hold for means, so those become directions only at the end.
      Block means = solve(cells, k);
      return spherical ? directions(means) : means;
    } finally {
      cells.release();
    }
  }

  /** Rows that cancel out have no mean direction, and any suits them equally. */
  private static Block directions(Block means) {
    double[][] centers = means.toDense().toRows();
    for (double[] center : centers) {
      if (!UnitLength.normalize(center)) {
        center[0] = 1;
      }
    }
    return DenseBlock.of(centers);
  }

  /** From random rows, so that the cells follow the rows and not the outliers. */
  private static Block coarseCenters(Points points, int count, long seed) {
    Block sample = RowSample.ofValues(points, COARSE_ROWS_PER_CELL * count, seed).block();
    Points rows = LocalPoints.cut(sample);
    Block start = sample.select(IntStream.range(0, Math.min(count, sample.rows())).toArray());
    return new Lloyd(SumGrids.of(rows), Lloyd.Rules.steps(false, COARSE_STEPS), start)
        .runOn(rows)
        .centers();
  }

  private static Stream<Part> parts(Block block, HashShare sample, NearestCenter coarse) {
    int[] rows = IntStream.range(0, block.rows()).filter(row -> sample.holds(block, row)).toArray();
    int[] cells = new int[rows.length];
    coarse.assign(block, rows, rows.length, cells, new float[block.rows()]);
    Block bare = block.withTags(RowTags.NONE.withWeights(block.weights()));
    Map<Integer, List<Integer>> members =
        IntStream.range(0, rows.length).boxed().collect(Collectors.groupingBy(at -> cells[at]));
    return members.entrySet().stream()
        .map(
            cell ->
                new Part(
                    cell.getKey(),
                    bare.selectCompact(
                        cell.getValue().stream().mapToInt(at -> rows[at]).toArray())));
  }

  private static Stream<Cell> gather(Stream<Part> parts, int largest, long seed) {
    return RowSample.ofValues(parts.map(part -> part.rows), largest, seed)
        .map(rows -> new Cell(rows, seed))
        .stream();
  }

  private static Block solve(Shards<Cell> cells, int k) {
    List<double[]> sizes = cells.map(cell -> new double[] {cell.rows(), cell.cost()}).collect();
    double rows = sizes.stream().mapToDouble(size -> size[0]).sum();
    double cost =
        Math.max(
            Double.MIN_NORMAL,
            Lloyd.requireFinite(sizes.stream().mapToDouble(size -> size[1]).sum()));
    Shards<Cell.Tree> trees =
        cells
            .map(
                cell ->
                    cell.grow(
                        (int)
                            Math.ceil(
                                k * (cell.rows() / rows + SPARE_CENTERS * (cell.cost() / cost)))))
            .cache("k-means candidates");
    try {
      List<double[]> costs =
          trees
              .transform(
                  (shard, tree) -> Stream.of(tree.flatMapToDouble(Cell.Tree::mergeCosts).toArray()))
              .collect();
      int[] merges = cheapestMerges(costs, sizes.size(), k);
      return Block.join(
          trees.transform((shard, tree) -> tree.map(own -> own.centers(merges[shard]))).collect());
    } finally {
      trees.release();
    }
  }

  /** How many merges each cell makes. A cell's own merges never get cheaper. */
  private static int[] cheapestMerges(List<double[]> costs, int filledCells, int k) {
    double[] savings = costs.stream().flatMapToDouble(Arrays::stream).map(cost -> -cost).toArray();
    int[] owners =
        IntStream.range(0, costs.size())
            .flatMap(cell -> Arrays.stream(costs.get(cell)).mapToInt(cost -> cell))
            .toArray();
    int[] merges = new int[costs.size()];
    for (int merge : Ranks.highestFirst(savings, Math.max(0, savings.length + filledCells - k))) {
      merges[owners[merge]]++;
    }
    return merges;
  }

  /** Rows on their way to a cell. */
  private static final class Part implements Serializable {
    final int cell;
    final Block rows;

    Part(int cell, Block rows) {
      this.cell = cell;
      this.rows = rows;
    }
  }
}
