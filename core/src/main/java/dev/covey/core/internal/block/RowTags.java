package dev.covey.core.internal.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a block knows of its rows besides their values. Each part is optional. */
public final class RowTags implements Serializable {
  public static final RowTags NONE = new RowTags(null, null, null, null);
  final double @Nullable [] weights;
  final @Nullable TextColumn ids;
  final @Nullable TextColumn classes;
  final int @Nullable [] clusters;

  private RowTags(
      double @Nullable [] weights,
      @Nullable TextColumn ids,
      @Nullable TextColumn classes,
      int @Nullable [] clusters) {
    this.weights = weights;
    this.ids = ids;
    this.classes = classes;
    this.clusters = clusters;
  }

  public RowTags withWeights(double @Nullable [] value) {
    return new RowTags(value, ids, classes, clusters);
  }

  public RowTags withIds(@Nullable TextColumn value) {
    return new RowTags(weights, value, classes, clusters);
  }

  public RowTags withClasses(@Nullable TextColumn value) {
    return new RowTags(weights, ids, value, clusters);
  }

  public RowTags withClusters(int @Nullable [] value) {
    return new RowTags(weights, ids, classes, value);
  }

  RowTags select(int[] rows) {
    double[] allWeights = weights;
    int[] allClusters = clusters;
    return new RowTags(
        allWeights == null
            ? null
            : Arrays.stream(rows).mapToDouble(row -> allWeights[row]).toArray(),
        ids == null ? null : ids.select(rows),
        classes == null ? null : classes.select(rows),
        allClusters == null ? null : Arrays.stream(rows).map(row -> allClusters[row]).toArray());
  }

  /** The tags of several blocks, end to end. A part is kept if any block has it. */
  static RowTags join(List<? extends Block> blocks) {
    RowTags joined = NONE;
    if (blocks.stream().anyMatch(block -> block.weights() != null)) {
      joined =
          joined.withWeights(
              blocks.stream()
                  .flatMapToDouble(
                      block -> IntStream.range(0, block.rows()).mapToDouble(block::weight))
                  .toArray());
    }
    if (blocks.stream().anyMatch(block -> block.clusters() != null)) {
      joined =
          joined.withClusters(
              blocks.stream()
                  .flatMapToInt(block -> Arrays.stream(Objects.requireNonNull(block.clusters())))
                  .toArray());
    }
    return joined
        .withIds(joinText(blocks, Block::ids))
        .withClasses(joinText(blocks, Block::classes));
  }

  private static @Nullable TextColumn joinText(
      List<? extends Block> blocks, Function<Block, @Nullable TextColumn> part) {
    if (blocks.stream().allMatch(block -> part.apply(block) == null)) {
      return null;
    }
    List<String> values = new ArrayList<>();
    for (Block block : blocks) {
      TextColumn column = part.apply(block);
      for (int row = 0; row < block.rows(); row++) {
        values.add(column == null ? "" : column.get(row));
      }
    }
    return TextColumn.of(values);
  }
}
