package dev.covey.internal.learn;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.Place;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Spark;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The pairs that a metric is learned from: a table with the columns id1, id2 and relation. */
public final class Pairs {
  private static final List<String> COLUMNS = List.of("id1", "id2", "relation");
  private static final List<String> RELATIONS = List.of("similar", "dissimilar");
  private static final int RELATION = 2;
  private static final int MOST_PAIRS = 1_000_000;

  /** The three cells of a row, and where it is. */
  private record Line(List<String> cells, @Nullable Place place, @Nullable String fault)
      implements Serializable {}

  private final Table table;
  private final List<Line> lines;

  private Pairs(Table table, List<Line> lines) {
    this.table = table;
    this.lines = lines;
  }

  /** Reads a file in any format that the input may have. */
  public static Pairs read(Spark spark, String path) {
    return of(
        Tables.read(
            spark,
            path,
            new ReadOptions(null, null, null, null, null, true, null, null, null, null)));
  }

  public static Pairs of(Table table) {
    List<String> names = Arrays.stream(table.schema().fieldNames()).map(Pairs::plain).toList();
    if (!names.containsAll(COLUMNS)) {
      throw new InvalidInputException(
          "--pairs needs the columns id1, id2 and relation, and %s has %s. Name them in its first line."
              .formatted(table.name(), Phrases.names(List.of(table.schema().fieldNames()))));
    }
    int[] positions = COLUMNS.stream().mapToInt(names::indexOf).toArray();
    StructField[] fields = table.schema().fields();
    List<Envelope<Line>> taken =
        table.reading(
            () ->
                table
                    .rows()
                    .map(row -> new Envelope<>(line(row, positions, fields)))
                    .take(MOST_PAIRS + 1));
    if (taken.size() > MOST_PAIRS) {
      throw new InvalidInputException(
          table.name()
              + " has more than "
              + Phrases.count(MOST_PAIRS, "pair")
              + ", which is the limit. Give a sample of them.");
    }
    Pairs pairs = new Pairs(table, taken.stream().map(Envelope::get).toList());
    IntStream.range(0, taken.size()).forEach(pairs::check);
    return pairs;
  }

  private static Line line(SourceRow row, int[] positions, StructField[] fields) {

    return new Line(
        Arrays.stream(positions)
            .mapToObj(at -> row.text(at, fields[at].dataType()).strip())
            .toList(),
        row.place(),
        row.fault());
  }

  private static String plain(String word) {
    return word.strip().toLowerCase(Locale.ROOT);
  }

  private void check(int index) {
    Line line = lines.get(index);
    if (line.fault != null) {
      throw new InvalidInputException(where(index) + ": " + line.fault + ". Mend the line.");
    }
    if (!RELATIONS.contains(plain(line.cells.get(RELATION)))) {
      throw refusal(index, RELATION, "is no relation. Write similar or dissimilar");
    }
  }

  int size() {
    return lines.size();
  }

  /** Every id that is named. */
  Set<String> ids() {
    return lines.stream()
        .flatMap(line -> line.cells.stream().limit(RELATION))
        .collect(Collectors.toSet());
  }

  /** Refuses the first cell whose id has no row, or more than one. */
  void requireKnown(Set<String> known, Set<String> repeated) {
    for (int index = 0; index < lines.size(); index++) {
      for (int column = 0; column < RELATION; column++) {
        String id = lines.get(index).cells.get(column);
        if (!known.contains(id)) {
          throw refusal(
              index,
              column,
              "is not the id of a usable row of the input. Correct it, or check --id and the skipped rows");
        }
        if (repeated.contains(id)) {
          throw refusal(
              index,
              column,
              "is the id of several rows of the input. Give --id a column without repeats");
        }
      }
    }
  }

  /** The pairs of one kind, as places in a sorted list of the ids. Their order is canonical. */
  int[][] numbered(boolean similar, List<String> ids) {
    return lines.stream()
        .filter(line -> plain(line.cells.get(RELATION)).equals("similar") == similar)
        .map(
            line ->
                line.cells.stream()
                    .limit(RELATION)
                    .mapToInt(id -> Collections.binarySearch(ids, id))
                    .sorted()
                    .toArray())
        .sorted(Arrays::compare)
        .toArray(int[][]::new);
  }

  private InvalidInputException refusal(int index, int column, String problem) {
    return new InvalidInputException(
        "%s, column %s: %s %s."
            .formatted(
                where(index),
                COLUMNS.get(column),
                Phrases.quote(lines.get(index).cells.get(column)),
                problem));
  }

  private String where(int index) {
    Place place = lines.get(index).place;
    return place == null
        ? "Pair " + (index + 1) + " of " + table.name()
        : place.withLine(table.spark().hadoop()).toString();
  }
}
