package dev.covey.internal.io.csv;

import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.NumberReader.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** What the first records of a delimited file agree on: their width, and where the numbers are. */
final class Outline {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)(grand )?(totals?|sum|summe|gesamt|totale|totaal|somme|suma)\\b.*");

  final int width;

  /** The columns that hold numbers. */
  final int[] numeric;

  private final NumberReader numbers;

  Outline(List<Fields> records, ReadOptions options) {
    numbers = new NumberReader(options.missing());
    width = DialectSniffer.usualWidth(records);
    numeric = IntStream.range(0, width).filter(column -> holdsNumbers(records, column)).toArray();
  }

  /** The last row, if it calls itself a total and one of its numbers is the sum of those above. */
  long totalsLine(List<Fields> body) {
    if (body.size() < 3) {
      return 0;
    }
    Fields last = body.get(body.size() - 1);
    if (texts(last).stream().noneMatch(text -> TOTAL.matcher(text).matches())) {
      return 0;
    }
    for (int column : numeric) {
      for (boolean decimalComma : new boolean[] {false, true}) {
        double sum =
            body.subList(0, body.size() - 1).stream()
                .mapToDouble(row -> value(row, column, decimalComma))
                .filter(Double::isFinite)
                .sum();
        if (sum != 0 && Math.abs(value(last, column, decimalComma) - sum) <= 1e-3 * Math.abs(sum)) {
          return last.place().line();
        }
      }
    }
    return 0;
  }

  /** Judged on the later records, which are the least likely to be titles. */
  private boolean holdsNumbers(List<Fields> records, int column) {
    int balance = 0;
    for (Fields row : records.subList(records.size() / 2, records.size())) {
      Kind kind = kind(row, column);
      balance += kind.isNumber() ? 2 : kind == Kind.TEXT ? -1 : 0;
    }
    return balance > 0;
  }

  boolean isData(Fields fields) {
    int found = numbersOf(fields).length;
    return found > count(fields, Kind.TEXT) && 2 * filled(fields).count() > width;
  }

  boolean namesANumber(Fields fields) {
    return count(fields, Kind.TEXT) > 0;
  }

  /** How many of a record's cells in the numeric columns are of this kind. */
  private long count(Fields fields, Kind kind) {
    return Arrays.stream(numeric).filter(column -> kind(fields, column) == kind).count();
  }

  double[] numbersOf(Fields fields) {
    return Arrays.stream(numeric)
        .filter(column -> kind(fields, column).isNumber())
        .mapToDouble(column -> value(fields, column, kind(fields, column) == Kind.COMMA))
        .toArray();
  }

  private double value(Fields fields, int column, boolean decimalComma) {
    numbers.read(cell(fields, column));
    return numbers.value(decimalComma);
  }

  Kind kind(Fields fields, int column) {
    return numbers.read(cell(fields, column));
  }

  static @Nullable UTF8String cell(Fields fields, int column) {
    return column < fields.values().length ? fields.values()[column] : null;
  }

  static List<String> texts(Fields fields) {
    return Arrays.stream(fields.values())
        .map(value -> value == null ? "" : value.toString().strip())
        .toList();
  }

  static Stream<String> filled(Fields fields) {
    return texts(fields).stream().filter(text -> !text.isEmpty());
  }

  static long lastLine(Fields fields) {
    return fields.place().line()
        + Arrays.stream(fields.values())
            .mapToLong(
                value ->
                    value == null
                        ? 0
                        : value.toString().chars().filter(next -> next == '\n').count())
            .sum();
  }
}
