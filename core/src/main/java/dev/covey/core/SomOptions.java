package dev.covey.core;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to train a self-organising map. Start from {@link #of} and change what you need. Immutable.
 */
public final class SomOptions extends Options<SomOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<Integer> COLUMNS = new Key<>("columns", null);
  private static final Key<Integer> ROWS = new Key<>("rows", null);
  private static final Key<Integer> MAX_ITERATIONS = new Key<>("maxIterations", 60);
  private static final int MOST_UNITS = 250_000;
  private static final Pattern GRID = Pattern.compile("\\s*(\\d{1,9})\\s*[xX×]\\s*(\\d{1,9})\\s*");

  private SomOptions(Map<String, Object> values) {
    super(values);
  }

  /** A grid of 10 x 10 units. */
  public static SomOptions defaults() {
    return of(10, 10);
  }

  public static SomOptions of(int columns, int rows) {
    if (columns < 1 || rows < 1 || (long) columns * rows > MOST_UNITS) {
      throw new InvalidInputException(
          "--grid is %sx%s: give sides of at least 1, and at most %s units in all."
              .formatted(columns, rows, MOST_UNITS));
    }
    return new SomOptions(Map.of()).with(COLUMNS, columns).with(ROWS, rows);
  }

  /** Reads a grid such as {@code 12x8}: columns, then rows. */
  public static SomOptions parse(String grid) {
    Matcher sides = GRID.matcher(grid);
    if (!sides.matches()) {
      throw new InvalidInputException(
          "--grid is '" + grid + "': give the columns and rows, such as 12x8.");
    }
    return of(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
  }

  /** The width of the grid of units. */
  public int columns() {
    return get(COLUMNS);
  }

  /** The height of the grid of units. */
  public int rows() {
    return get(ROWS);
  }

  /**
   * The passes over the data; 60 by default. The neighbourhood shrinks during the first two thirds
   * of them.
   */
  public int maxIterations() {
    return get(MAX_ITERATIONS);
  }

  public SomOptions withMaxIterations(int value) {
    return with(MAX_ITERATIONS, checkedIterations(value));
  }

  /** Picks the sample from which the starting map is laid out; 1 by default. */
  public long seed() {
    return get(SEED);
  }

  public SomOptions withSeed(long value) {
    return with(SEED, value);
  }

  @Override
  SomOptions from(Map<String, Object> changed) {
    return new SomOptions(changed);
  }
}
