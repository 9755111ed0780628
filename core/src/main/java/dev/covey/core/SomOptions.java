package dev.covey.core;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings of a self-organising map.
 *
 * @param columns the width of the grid of units
 * @param rows its height
 * @param maxIterations the passes over the data. The neighbourhood shrinks during the first two
 *     thirds of them
 * @param seed chooses the sample from which the starting map is laid out
 */
public record SomOptions(int columns, int rows, int maxIterations, long seed) {
  private static final int MOST_UNITS = 250_000;
  private static final Pattern GRID = Pattern.compile("\\s*(\\d{1,9})\\s*[xX×]\\s*(\\d{1,9})\\s*");

  public SomOptions {
    if (columns < 1 || rows < 1 || (long) columns * rows > MOST_UNITS) {
      throw new InvalidInputException(
          "--grid is "
              + columns
              + "x"
              + rows
              + ": give sides of at least 1, and at most "
              + MOST_UNITS
              + " units in all.");
    }
    if (maxIterations < 1) {
      throw new InvalidInputException("--max-iter is " + maxIterations + ": give 1 or more.");
    }
  }

  /** A 10 x 10 grid, 60 iterations and seed 1. */
  public static SomOptions defaults() {
    return of(10, 10);
  }

  public static SomOptions of(int columns, int rows) {
    return new SomOptions(columns, rows, 60, 1);
  }

  /** From a grid such as {@code 12x8}: columns, then rows. */
  public static SomOptions of(String grid) {
    Matcher sides = GRID.matcher(grid);
    if (!sides.matches()) {
      throw new InvalidInputException(
          "--grid is '" + grid + "': give the columns and rows, such as 12x8.");
    }
    return of(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
  }

  public SomOptions withMaxIterations(int value) {
    return new SomOptions(columns, rows, value, seed);
  }

  public SomOptions withSeed(long value) {
    return new SomOptions(columns, rows, maxIterations, value);
  }
}
