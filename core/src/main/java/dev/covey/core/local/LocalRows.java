package dev.covey.core.local;

import dev.covey.core.ClusterCount;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.soft.SoftLabeler;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a model's labeler over rows in memory. */
record LocalRows(Labeler labeler, int dimension) {
  /** Checks and packs rows to be fitted. */
  static Points pack(double[][] rows, double @Nullable [] weights, ClusterCount k) {
    Points points = LocalPoints.of(rows, weights);
    if (weights == null && k.largest() > rows.length) {
      throw new InvalidInputException(
          "k is " + k + " but there are only " + rows.length + " rows. Lower k.");
    }
    return points;
  }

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
    if (rows.length == 0) {
      return Stream.empty();
    }
    LocalPoints points = LocalPoints.of(rows);
    if (points.dimension() != dimension) {
      throw new InvalidInputException(
          "The model has "
              + dimension
              + " features and these rows have "
              + points.dimension()
              + ". Give the features it was fitted on.");
    }
    return points.blocks().stream();
  }
}
