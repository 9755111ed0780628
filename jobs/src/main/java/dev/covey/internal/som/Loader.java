package dev.covey.internal.som;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.methods.som.Lattice;
import dev.covey.core.internal.methods.som.SomMap;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads a stored self-organising map. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Block centers = reader.getRows("centers");
    int[][] grid = reader.get("grid", int[][].class);
    int[] clusters = Arrays.stream(grid).flatMapToInt(Arrays::stream).toArray();
    reader.require(
        centers.dimension() == reader.dimension()
            && Arrays.stream(centers.values()).allMatch(Double::isFinite),
        "the units are not finite vectors of the features");
    reader.require(
        clusters.length > 0 && Arrays.stream(grid).allMatch(row -> row.length == grid[0].length),
        "the grid is not a rectangle");
    reader.require(
        Arrays.equals(
            Arrays.stream(clusters).sorted().toArray(),
            IntStream.range(0, centers.rows()).toArray()),
        "the grid does not hold each cluster once");
    return new FittedSom(
        new SomMap(new Lattice(grid[0].length, grid.length), centers, clusters),
        reader.get("quantizationError", Double.class),
        reader.get("topographicError", Double.class));
  }
}
