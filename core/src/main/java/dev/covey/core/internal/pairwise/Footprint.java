package dev.covey.core.internal.pairwise;

import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.text.Phrases;

/**
 * The memory that a method needs for a sample of n rows.
 *
 * @param method such as "average linkage"
 * @param perSquare bytes for each of the n times n cells of a table
 * @param copies how many samples are held at once
 */
public record Footprint(String method, double perSquare, int copies) {
  /** A value is held in a block, in a row, in a column and in the model. */
  private static final int PER_VALUE = 4 * Double.BYTES;

  private static final int PER_ROW = 1024;

  /** Refuses a sample that the heap cannot hold, and names the largest one that it can. */
  void require(long rows, int dimension) {
    double linear = copies * ((double) PER_VALUE * dimension + PER_ROW);
    double room = Budget.current().bytes();
    long fitting = (long) (2 * room / (linear + Math.sqrt(linear * linear + 4 * perSquare * room)));
    Budget.current()
        .require(
            rows * (perSquare * rows + linear),
            Phrases.format("A sample of %,d rows for %s", rows, method),
            "use --sample " + Math.max(2, fitting) + " or less, which would fit");
  }
}
