package dev.covey.core;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to train a self-organising map. Start from {@link #of} and change what you need. Immutable.
 */
public final class SomOptions extends Options<SomOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Grid> GRID =
      new Declaration<>(
              "grid",
              new ValueForm<>(
                  String.class,
                  "COLUMNSxROWS",
                  "the columns and rows, such as 12x8, with at most 250,000 units in all",
                  Grid::parse),
              "The size of the map.")
          .usually(new Grid(10, 10));
  private static final Declaration<Integer> MAX_ITERATIONS =
      maxIterations(
              "The passes over the data. The neighbourhood shrinks during the first two thirds.")
          .usually(60);
  private static final Declarations<SomOptions> TABLE =
      Declarations.of(SomOptions::new, List.of(SEED), GRID, MAX_ITERATIONS);

  private SomOptions(Map<String, Object> values) {
    super(values);
  }

  /** A grid of 10 x 10 units. */
  public static SomOptions defaults() {
    return TABLE.read(Map.of());
  }

  public static SomOptions of(int columns, int rows) {
    return parse(columns + "x" + rows);
  }

  /** Reads a grid such as {@code 12x8}: columns, then rows. */
  public static SomOptions parse(String grid) {
    return TABLE.read(Map.of("grid", grid));
  }

  /** The width of the grid of units. */
  public int columns() {
    return get(GRID).columns();
  }

  /** The height of the grid of units. */
  public int rows() {
    return get(GRID).rows();
  }

  /**
   * The passes over the data; 60 by default. The neighbourhood shrinks during the first two thirds
   * of them.
   */
  public int maxIterations() {
    return get(MAX_ITERATIONS);
  }

  public SomOptions withMaxIterations(int value) {
    return with(MAX_ITERATIONS, value);
  }

  /** Picks the sample from which the starting map is laid out; 1 by default. */
  public long seed() {
    return get(SEED);
  }

  public SomOptions withSeed(long value) {
    return with(SEED, value);
  }

  @Override
  Declarations<SomOptions> declarations() {
    return TABLE;
  }

  private record Grid(int columns, int rows) implements Serializable {
    private static final int MOST_UNITS = 250_000;
    private static final Pattern SIDES =
        Pattern.compile("\\s*0*([1-9]\\d*)\\s*[xX×]\\s*0*([1-9]\\d*)\\s*");

    static @Nullable Grid parse(Object given) {
      Matcher sides = SIDES.matcher(given.toString());
      Grid grid =
          sides.matches()
              ? new Grid(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)))
              : null;
      return grid != null && (long) grid.columns * grid.rows <= MOST_UNITS ? grid : null;
    }

    @Override
    public String toString() {
      return columns + "x" + rows;
    }
  }
}
