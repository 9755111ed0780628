package dev.covey.core.internal.methods.som;

import dev.covey.core.SomOptions;
import dev.covey.core.internal.block.Block;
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
import dev.covey.core.internal.option.OptionTable;
import java.util.Arrays;
import java.util.List;

/** The self-organising map. */
public final class SomMethod implements Method<SomOptions> {
  public static final SomMethod INSTANCE = new SomMethod();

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
    SomFitter fitter = new SomFitter(points, options);
    SomSolution solution = fitter.fit(context.site().seeding(fitter::start), context.loop());
    SomMap map = solution.map();
    Figures figures =
        context
            .figures()
            .put(Figure.OBJECTIVE, solution.objective())
            .put(
                Figure.listed("quantizationError").and(Figure.Place.REPORT),
                solution.quantizationError())
            .put(
                Figure.listed("topographicError").and(Figure.Place.REPORT),
                solution.topographicError())
            .put("grid", map.grid())
            .draw(new Drawing.UnitMap(map.grid(), map.uMatrix()));
    Iterations.describe(figures, "objective", solution.history(), "The fit ran for ");
    if (map.lattice().units() > points.rows()) {
      figures.warn(
          "The map has %s units for %s rows, so some are empty. A smaller --grid would say more."
              .formatted(map.lattice().units(), points.rows()));
    }
    return new Fit(new FittedSom(map, solution.quantizationError(), solution.topographicError()));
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
