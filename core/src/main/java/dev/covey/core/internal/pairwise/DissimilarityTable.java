package dev.covey.core.internal.pairwise;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.budget.Budget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks a precomputed table, and finds the column that belongs to each row. */
final class DissimilarityTable {
  /** Tables are often written with fewer digits than they were computed with. */
  private static final double TOLERANCE = 1e-9;

  /** Beside the largest value: a difference of large numbers is no more exact for being small. */
  private static final double NOISE = 1e-13;

  private final Block table;
  private final List<String> names;
  private final int size;

  private DissimilarityTable(Block table, List<String> names) {
    this.table = table;
    this.names = names;
    this.size = table.rows();
  }

  /** The whole table, with each row's own column in the place of its cluster. */
  static Block checked(Sampler sampler) {
    long rows = sampler.points().rows();
    int columns = sampler.points().dimension();
    if (rows != columns) {
      throw new InvalidInputException(
          "--metric precomputed needs a square table, and this one has %s rows and %s columns of numbers."
                  .formatted(rows, columns)
              + " Give one row and one column for each item; name a column of names with --id.");
    }
    Budget.current()
        .require(
            4.0 * Double.BYTES * rows * columns,
            "A precomputed table of " + rows + " rows",
            "give the features in place of their dissimilarities");
    Block block = Block.join(sampler.inOrder().get()).toDense();
    DissimilarityTable table = new DissimilarityTable(block, sampler.distance().columns());
    int[] own = table.ownColumns();
    table.check(own);
    return block.withClusters(own);
  }

  /** By name if the ids are the column names, else by position, else by where the zeros are. */
  private int[] ownColumns() {
    Map<String, Integer> byName = new HashMap<>();
    IntStream.range(0, names.size()).forEach(column -> byName.put(names.get(column), column));
    TextColumn ids = table.ids();
    int[] named =
        IntStream.range(0, size)
            .map(row -> ids == null ? -1 : byName.getOrDefault(ids.get(row), -1))
            .toArray();
    if (isPermutation(named)) {
      return named;
    }
    int[] positions = IntStream.range(0, size).toArray();
    if (Arrays.stream(positions).allMatch(row -> cell(row, row) == 0)) {
      return positions;
    }
    int[] zeros = Arrays.stream(positions).map(this::firstZero).toArray();
    return isPermutation(zeros) ? zeros : positions;
  }

  private int firstZero(int row) {
    return IntStream.range(0, size).filter(column -> cell(row, column) == 0).findFirst().orElse(-1);
  }

  private boolean isPermutation(int[] columns) {
    return Arrays.stream(columns).filter(column -> column >= 0).distinct().count() == size;
  }

  private void check(int[] own) {
    double noise = NOISE * Arrays.stream(table.values()).max().orElse(0);
    for (int row = 0; row < size; row++) {
      if (cell(row, own[row]) != 0) {
        throw refusal(
            describe(row, own[row])
                + ", but an item is at distance 0 from itself. Give dissimilarities, not"
                + " similarities, with the rows in the order of the columns");
      }
      for (int other = 0; other < size; other++) {
        double value = cell(row, own[other]);
        if (value < 0) {
          throw refusal(describe(row, own[other]) + ". Dissimilarities cannot be negative");
        }
        if (other < row && Math.abs(value - cell(other, own[row])) > TOLERANCE * value + noise) {
          throw refusal(
              describe(other, own[row])
                  + " but "
                  + describe(row, own[other])
                  + ". The table must be symmetric: correct one, or put their mean in both");
        }
      }
    }
  }

  private double cell(int row, int column) {
    return table.values()[row * size + column];
  }

  private String describe(int row, int column) {
    TextColumn ids = table.ids();
    return "row %s, column %s holds %s"
        .formatted(
            ids == null ? row : "'" + ids.get(row) + "'",
            names.isEmpty() ? column : "'" + names.get(column) + "'",
            cell(row, column));
  }

  private static InvalidInputException refusal(String problem) {
    return new InvalidInputException("In the precomputed table, " + problem + ".");
  }
}
