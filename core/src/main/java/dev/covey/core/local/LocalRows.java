package dev.covey.core.local;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs a model's labeler over rows in memory. */
record LocalRows(Labeler labeler, RowSpace space) {

  int[] clusters(double[][] rows) {
    return blocks(rows).flatMapToInt(block -> Arrays.stream(labeler.clusters(block))).toArray();
  }

  double[][] memberships(double[][] rows) {
    return columns(rows, SoftLabeler.MEMBERSHIP)
        .map(LabelColumn.Vectors.class::cast)
        .flatMap(column -> Arrays.stream(new DenseBlock(column.width(), column.values()).toRows()))
        .toArray(double[][]::new);
  }

  double[] logDensities(double[][] rows) {
    return columns(rows, SoftLabeler.LOG_DENSITY)
        .flatMapToDouble(column -> Arrays.stream(((LabelColumn.Numbers) column).values()))
        .toArray();
  }

  private Stream<LabelColumn> columns(double[][] rows, String name) {
    return blocks(rows)
        .flatMap(block -> labeler.label(block).columns().stream())
        .filter(column -> column.name().equals(name));
  }

  private Stream<Block> blocks(double[][] rows) {
    return space.blocks(rows).parallelStream();
  }
}
