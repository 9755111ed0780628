package dev.covey.core.internal.methods.som;

import dev.covey.core.SomOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Iterations;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import dev.covey.core.internal.option.OptionTable;
import java.util.Arrays;
import java.util.List;

/** The batch self-organising map (Kohonen 2013, "Essentials of the self-organizing map"). */
public final class SomMethod implements Method<SomOptions> {
  public static final SomMethod INSTANCE = new SomMethod();

  /** The vectors, their exact sums on several grids, and the blurred copies. */
  private static final int BYTES_PER_VALUE = 96;

  private SomMethod() {}

  @Override
  public About about() {
    return new About(
        "som",
        "Som",
        "a self-organising map on a grid",
        "--input examples/faithful.csv --grid 6x4 --scale standard --output map",
        "--input sensors.parquet --grid 30x20 --max-iter 120 --output map");
  }

  @Override
  public OptionTable<SomOptions> options() {
    return OptionTable.of(SomOptions.defaults());
  }

  @Override
  public Needs needs(SomOptions options) {
    return FittedSom.NEEDS;
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of(
        LabelColumn.distances(),
        new LabelColumn.Integers("row", new int[0]),
        new LabelColumn.Integers("column", new int[0]));
  }

  @Override
  public Fit fit(Points points, SomOptions options, FitContext context) {
    Lattice lattice = new Lattice(options.columns(), options.rows());
    context
        .budget()
        .require(
            (double) lattice.units() * points.dimension() * BYTES_PER_VALUE,
            "A map of " + lattice.units() + " units with " + points.dimension() + " features",
            "use a smaller --grid");
    DenseBlock start =
        context.site().seeding(() -> LinearStart.of(points, lattice, options.seed()));
    BatchSom som = new BatchSom(SumGrids.of(points), lattice, options.maxIterations(), start);
    context.loop().run(points, List.of(som));
    ErrorPass.Errors errors = points.aggregate(new ErrorPass(lattice, som.vectors()));
    int[] clusters = Ranks.heaviestFirst(errors.weights.toArray());
    SomMap map = new SomMap(lattice, som.vectors().select(Ranks.inverse(clusters)), clusters);
    double[] history = som.history(errors.cost());
    Figures figures =
        context
            .figures()
            .put(Figure.OBJECTIVE, history[history.length - 1])
            .put(Figure.listed("quantizationError").and(Figure.Place.REPORT), errors.quantization())
            .put(Figure.listed("topographicError").and(Figure.Place.REPORT), errors.topographic())
            .put("grid", map.grid())
            .draw(new Drawing.UnitMap(map.grid(), map.uMatrix()));
    Iterations.describe(figures, "objective", history, "The fit ran for ");
    if (lattice.units() > points.rows()) {
      figures.warn(
          "The map has %s units for %s rows, so some are empty. A smaller --grid would say more."
              .formatted(lattice.units(), points.rows()));
    }
    return new Fit(new FittedSom(map, errors.quantization(), errors.topographic()));
  }

  @Override
  public Model load(ModelReader reader) {
    Block centers = reader.getRows("centers", reader.dimension());
    int[][] grid = reader.get("grid", int[][].class);
    int[] clusters = Arrays.stream(grid).flatMapToInt(Arrays::stream).toArray();

    reader.require(
        Arrays.stream(grid).allMatch(row -> row.length == grid[0].length),
        "the grid is not a rectangle");
    reader.requireEachOnce(clusters, centers.rows(), "the grid");
    return new FittedSom(
        new SomMap(new Lattice(grid[0].length, grid.length), centers, clusters),
        reader.get("quantizationError", Double.class),
        reader.get("topographicError", Double.class));
  }
}
