package dev.covey.internal.io.csv;

import static dev.covey.internal.io.csv.Outline.cell;
import static dev.covey.internal.io.csv.Outline.filled;
import static dev.covey.internal.io.csv.Outline.lastLine;
import static dev.covey.internal.io.csv.Outline.texts;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.NumberReader.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the header among the first records. Above the first row of numbers there may be a title,
 * notes, group names, the column names and their units; the names are the fullest of these.
 */
final class HeaderSniffer {
  private static final int RECORDS_TRIED = 200;

  /** So many values seldom rise by chance. */
  private static final int FEWEST_RISING_NAMES = 8;

  private final InputFile file;
  private final List<Fields> all;
  private final List<Fields> records;
  private final ReadOptions options;
  private final Dialect dialect;
  private final Outline outline;
  private final int width;
  private final int[] numeric;
  private final List<String> warnings = new ArrayList<>();

  HeaderSniffer(InputFile file, Dialect dialect, List<Fields> records, ReadOptions options) {
    this.file = file;
    this.all = records;
    this.records = records.subList(0, Math.min(records.size(), RECORDS_TRIED));
    this.options = options;
    this.dialect = dialect;
    outline = new Outline(this.records, options);
    width = outline.width;
    numeric = outline.numeric;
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
          Phrases.format(
              "Took %s above the table in %s for a title or notes, starting with %s."
                  + " --skip-lines says where the table starts.",
              Phrases.count(above.size(), "line"), file, Phrases.quote(above.get(0))));
    }
    List<Fields> body = all.subList(present ? start + 1 : start, all.size());
    List<String> names =
        present ? names(records.get(start)) : new ArrayList<>(Collections.nCopies(width, ""));
    while (names.size() > 1 && isUnused(names, body)) {
      names.remove(names.size() - 1);
    }
    Fields first = records.get(start);
    long firstLine = present ? lastLine(first) + 1 : first.place().line();
    return new Header(
        names, present, width, firstLine, complete ? outline.totalsLine(body) : 0, warnings);
  }

  /** The index of the header, or of the first row if there is no header. */
  private int firstOfTable() {
    int data = 0;
    while (data < records.size() && !outline.isData(records.get(data))) {
      data++;
    }
    int header = fullestAbove(data);
    if (numeric.length == 0) {
      return Math.max(header, 0);
    }
    if (header >= 0) {
      // "Unit,Tonnes,," names too few columns to win against "country,2019,2020,2021".
      Fields names = records.get(header);
      boolean leavesGaps =
          Arrays.stream(numeric)
                  .anyMatch(column -> column > 0 && Records.isBlank(cell(names, column)))
              && names.values().length >= width;
      return leavesGaps && data < records.size() && hasNumbersForNames(data) ? data : header;
    }
    while (data > 0 && isRowWithGaps(records.get(data - 1))) {
      data--;
    }
    return data == records.size() ? 0 : data;
  }

  /** The record before {@code end} that best names the columns, or -1. */
  private int fullestAbove(int end) {
    int header = -1;
    long most = 0;
    for (int i = 0; i < end; i++) {
      Fields fields = records.get(i);
      long names = filled(fields).distinct().count();
      // Without numbers to go by, a header with gaps must not lose to a row of text below it.
      boolean couldBeHeader =
          numeric.length == 0 ? 2 * most <= width : outline.namesANumber(fields);
      boolean better =
          names > most
              || (names >= width
                  && outline.numbersOf(fields).length == 0
                  && header >= 0
                  && isNote(header));
      if (couldBeHeader && better && fits(fields) && (names > 1 || isOnlyName(fields))) {
        header = i;
        most = names;
      }
    }
    return header;
  }

  private boolean fits(Fields fields) {
    int length = fields.values().length;
    // Between spaces every word of a title is a field.
    boolean wordy =
        dialect.alignedWithSpaces()
            && numeric.length > 0
            && length > width + (texts(fields).get(0).equals("#") ? 1 : 0);
    return length >= width - 1 && !wordy;
  }

  /**
   * Whether a record is a title or a setting that only happens to hold delimiters. Headers show one
   * or another of these signs too, but seldom two.
   */
  private boolean isNote(int index) {
    Fields fields = records.get(index);
    boolean comment = texts(fields).get(0).startsWith("#");
    boolean prose =
        Arrays.stream(fields.values())
            .skip(1)
            .anyMatch(value -> value != null && value.toString().startsWith(" "));
    boolean standsApart = records.get(index + 1).place().line() > lastLine(fields) + 1;
    boolean tooWide = filled(fields).count() > width;
    return outline.numbersOf(fields).length > 0
        || Stream.of(comment, prose, standsApart, tooWide).filter(sign -> sign).count() >= 2;
  }

  private boolean isRowWithGaps(Fields fields) {
    return fields.values().length == width
        && (filled(fields).count() > 1 || outline.numbersOf(fields).length > 0);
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
    if (numeric.length == 0 || (!outline.isData(first) && outline.namesANumber(first))) {
      if (outline.numbersOf(first).length > 0) {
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
          "Took the numbers on line %s of %s for column names. If they are a row, give --header no."
              .formatted(first.place().line(), file));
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
    double[] names = outline.numbersOf(records.get(start));
    if (names.length < 2 || !rises(names) || start + 1 == records.size()) {
      return false;
    }
    List<Fields> body = records.subList(start + 1, records.size());
    boolean whole =
        Arrays.stream(numeric)
            .noneMatch(column -> isFraction(outline.kind(records.get(start), column)));
    if (whole && areYears(names)) {
      return !areYears(outline.numbersOf(body.get(0)));
    }
    if (rises(outline.numbersOf(body.get(0))) && names.length > 3) {
      return false;
    }
    boolean cornerIsNoNumber = numeric[0] == 0 && !outline.kind(records.get(start), 0).isNumber();
    boolean counts =
        whole
            && names[0] >= 0
            && names[0] <= 1
            && names[names.length - 1] - names[0] == names.length - 1;
    boolean fractionsBelow =
        Arrays.stream(numeric)
            .skip(cornerIsNoNumber ? 1 : 0)
            .allMatch(
                column -> body.stream().allMatch(row -> isFraction(outline.kind(row, column))));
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
            .anyMatch(
                row ->
                    row != header
                        && row.values().length == width
                        && !Records.isBlank(cell(row, width - 1)))) {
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
}
