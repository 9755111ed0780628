package dev.covey.internal.io;

import dev.covey.internal.io.NumberReader.Kind;
import dev.covey.internal.io.Records.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header among the first records. Above the first row of numbers there may be a title,
 * notes, group names, the column names and their units; the names are the fullest of these.
 */
final class HeaderSniffer {
  private static final int RECORDS_TRIED = 200;

  /** So many values seldom rise by chance. */
  private static final int FEWEST_RISING_NAMES = 8;

  private static final Pattern TOTAL =
      Pattern.compile("(?iu)(grand )?(totals?|sum|summe|gesamt|totale|totaal|somme|suma)\\b.*");

  private final InputFile file;
  private final List<Fields> all;
  private final List<Fields> records;
  private final ReadOptions options;
  private final NumberReader numbers;
  private final int width;
  private final int[] numeric;
  private final List<String> warnings = new ArrayList<>();

  HeaderSniffer(InputFile file, List<Fields> records, ReadOptions options) {
    this.file = file;
    this.all = records;
    this.records = records.subList(0, Math.min(records.size(), RECORDS_TRIED));
    this.options = options;
    numbers = new NumberReader(options.missing());
    width = DialectSniffer.usualWidth(this.records);
    numeric = IntStream.range(0, width).filter(this::holdsNumbers).toArray();
  }

  /**
   * Finds the header of a file with at least one record.
   *
   * @param complete whether the records are the whole file
   * @param known the keys of the column names in the files before this one
   */
  Header sniff(boolean complete, Set<String> known) {
    int start = options.skipLines() == null ? firstOfTable() : 0;
    boolean present = hasHeader(start, known);
    List<String> above =
        records.subList(0, start).stream()
            .map(fields -> String.join(" ", texts(fields)).strip())
            .filter(text -> !text.startsWith("sep="))
            .toList();
    if (!above.isEmpty()) {
      warnings.add(
          "Took "
              + Phrases.count(above.size(), "line")
              + " above the table in "
              + file
              + " for a title or notes, starting with "
              + Phrases.quote(above.get(0))
              + ". --skip-lines says where the table starts.");
    }
    List<Fields> body = all.subList(present ? start + 1 : start, all.size());
    List<String> names =
        present ? names(records.get(start)) : new ArrayList<>(Collections.nCopies(width, ""));
    while (names.size() > 1 && isUnused(names, body)) {
      names.remove(names.size() - 1);
    }
    Fields first = records.get(start);
    long firstLine = first.place().line() + (present ? 1 + lineBreaks(first) : 0);
    return new Header(names, present, firstLine, complete ? totalsLine(body) : 0, warnings);
  }

  /** The index of the header, or of the first row if there is no header. */
  private int firstOfTable() {
    int data = 0;
    while (data < records.size() && !isData(records.get(data))) {
      data++;
    }
    int header = -1;
    long most = 0;
    for (int i = 0; i < data; i++) {
      Fields fields = records.get(i);
      long names = filled(fields).distinct().count();
      // Without numbers to go by, a header with gaps must not lose to a row of text below it.
      boolean couldBeHeader = numeric.length == 0 ? 2 * most <= width : namesANumber(fields);
      if (couldBeHeader
          && names > most
          && fields.values().length >= width - 1
          && (names > 1 || isOnlyName(fields))) {
        header = i;
        most = names;
      }
    }
    if (header >= 0 || numeric.length == 0) {
      return Math.max(header, 0);
    }
    // Rows that are mostly gaps are rows too.
    while (data > 0
        && records.get(data - 1).values().length == width
        && filled(records.get(data - 1)).count() > 1) {
      data--;
    }
    return data == records.size() ? 0 : data;
  }

  /** Whether a record with one name is a header, as in ",x", rather than a title. */
  private boolean isOnlyName(Fields fields) {
    return fields.values().length == width && !Records.isBlank(cell(fields, width - 1));
  }

  private boolean hasHeader(int start, Set<String> known) {
    Boolean stated = options.header();
    if (stated != null) {
      return stated;
    }
    Fields first = records.get(start);
    if (!known.isEmpty()
        && texts(first).stream()
            .allMatch(text -> text.isEmpty() || known.contains(Columns.key(text)))) {
      return true;
    }
    if (numeric.length == 0 || (!isData(first) && namesANumber(first))) {
      if (numbersOf(first).length > 0) {
        warnings.add(
            "Took line "
                + first.place().line()
                + " of "
                + file
                + " for the header, though it has numbers in it. If it is a row, give --header no.");
      }
      return true;
    }
    if (hasNumbersForNames(start)) {
      warnings.add(
          "Took the numbers on line "
              + first.place().line()
              + " of "
              + file
              + " for column names. If they are a row, give --header no.");
      return true;
    }
    if (known.isEmpty()) {
      warnings.add(
          "Found no header in "
              + file
              + ", so its columns are called column1, column2 and so on. If line "
              + first.place().line()
              + " holds their names, give --header yes.");
    }
    return false;
  }

  /** Years, the 0, 1, 2 of pandas, or many rising numbers such as wavelengths. */
  private boolean hasNumbersForNames(int start) {
    double[] names = numbersOf(records.get(start));
    if (names.length < 2 || !rises(names) || start + 1 == records.size()) {
      return false;
    }
    List<Fields> body = records.subList(start + 1, records.size());
    boolean whole =
        Arrays.stream(numeric).noneMatch(column -> isFraction(kind(records.get(start), column)));
    if (whole && areYears(names)) {
      return !areYears(numbersOf(body.get(0)));
    }
    if (rises(numbersOf(body.get(0))) && names.length > 3) {
      return false;
    }
    boolean cornerIsNoNumber = numeric[0] == 0 && !kind(records.get(start), 0).isNumber();
    boolean counts =
        whole
            && names[0] >= 0
            && names[0] <= 1
            && names[names.length - 1] - names[0] == names.length - 1;
    boolean fractionsBelow =
        Arrays.stream(numeric)
            .skip(cornerIsNoNumber ? 1 : 0)
            .allMatch(column -> body.stream().allMatch(row -> isFraction(kind(row, column))));
    return names.length >= FEWEST_RISING_NAMES || (counts && (cornerIsNoNumber || fractionsBelow));
  }

  private static boolean isFraction(Kind kind) {
    return kind.isNumber() && kind != Kind.PLAIN;
  }

  private static boolean areYears(double[] values) {
    return Arrays.stream(values).allMatch(value -> value >= 1800 && value <= 2100);
  }

  private static boolean rises(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  private List<String> names(Fields header) {
    List<String> names = new ArrayList<>(texts(header));
    // NumPy and gnuplot write the header as a comment.
    if (names.size() == width + 1 && names.get(0).equals("#")) {
      names.remove(0);
    } else if (names.get(0).startsWith("# ") && !names.get(0).startsWith("# of")) {
      names.set(0, names.get(0).substring(2));
    }
    // R's write.table gives the row names no heading.
    if (names.size() == width - 1
        && records.stream()
            .anyMatch(row -> row != header && !Records.isBlank(cell(row, width - 1)))) {
      names.add(0, "");
      warnings.add(
          "The header of "
              + file
              + " is one name short, so the first column was taken to have none, as R writes row names.");
    }
    return names;
  }

  /** Whether the last column is only a delimiter at the end of each line. */
  private static boolean isUnused(List<String> names, List<Fields> body) {
    int last = names.size() - 1;
    return names.get(last).isEmpty()
        && body.stream().allMatch(row -> Records.isBlank(cell(row, last)));
  }

  /** The last row, if it calls itself a total and one of its numbers is the sum of those above. */
  private long totalsLine(List<Fields> body) {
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
  private boolean holdsNumbers(int column) {
    int balance = 0;
    for (Fields row : records.subList(records.size() / 2, records.size())) {
      Kind kind = kind(row, column);
      balance += kind.isNumber() ? 2 : kind == Kind.TEXT ? -1 : 0;
    }
    return balance > 0;
  }

  private boolean isData(Fields fields) {
    int found = numbersOf(fields).length;
    return found > count(fields, Kind.TEXT) && 2 * filled(fields).count() > width;
  }

  private boolean namesANumber(Fields fields) {
    return count(fields, Kind.TEXT) > 0;
  }

  /** How many of a record's cells in the numeric columns are of this kind. */
  private long count(Fields fields, Kind kind) {
    return Arrays.stream(numeric).filter(column -> kind(fields, column) == kind).count();
  }

  private double[] numbersOf(Fields fields) {
    return Arrays.stream(numeric)
        .filter(column -> kind(fields, column).isNumber())
        .mapToDouble(column -> value(fields, column, kind(fields, column) == Kind.COMMA))
        .toArray();
  }

  private double value(Fields fields, int column, boolean decimalComma) {
    numbers.read(cell(fields, column));
    return numbers.value(decimalComma);
  }

  private Kind kind(Fields fields, int column) {
    return numbers.read(cell(fields, column));
  }

  private static @Nullable UTF8String cell(Fields fields, int column) {
    return column < fields.values().length ? fields.values()[column] : null;
  }

  private static List<String> texts(Fields fields) {
    return Arrays.stream(fields.values())
        .map(value -> value == null ? "" : value.toString().strip())
        .toList();
  }

  private static Stream<String> filled(Fields fields) {
    return texts(fields).stream().filter(text -> !text.isEmpty());
  }

  private static long lineBreaks(Fields fields) {
    return Arrays.stream(fields.values())
        .mapToLong(
            value ->
                value == null ? 0 : value.toString().chars().filter(next -> next == '\n').count())
        .sum();
  }
}
