package dev.covey.internal.io.csv;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.NumberReader.Kind;
import dev.covey.internal.io.text.Lines.Line;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Guesses the delimiter: the one that gives rows of one width, with the most cells numbers. */
final class DialectSniffer {
  /** Stands in for the delimiter of a file with one column. */
  private static final char NO_DELIMITER = '\u001f';

  /** The line by which a file tells Excel its delimiter. */
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=(\\p{ASCII})\"?[,;]*");

  /** Earlier ones win a tie, being less likely to occur within a field. Hive writes Ctrl-A. */
  private static final String CANDIDATES = "\t\u0001;|, ";

  private static final int LINES_TRIED = 200;
  private static final Pattern BACKSLASHED_QUOTE =
      Pattern.compile("\\\\\"[^,;|\t\"]|\\\\\"\"(?:[,;|\t]|$)");
  private static final Pattern DOUBLED_QUOTE = Pattern.compile("[^,;|\t\\\\\"]\"\"[^,;|\t]");

  private final TextSample sample;
  private final List<String> texts;
  private final NumberReader numbers;
  private final char quote;
  private final char escape;
  private final boolean doubtful;

  private DialectSniffer(TextSample whole, ReadOptions options) {
    sample = whole.first(LINES_TRIED);
    texts = sample.lines().stream().map(Line::text).filter(text -> !text.isBlank()).toList();
    numbers = new NumberReader(options.missing());
    Character statedQuote = options.quote();
    quote = statedQuote == null ? '"' : statedQuote;
    Character statedEscape = options.escape();
    escape = statedEscape != null ? statedEscape : escapesWithBackslash(whole) ? '\\' : quote;
    doubtful = statedEscape == null && escape == quote && !shows(whole, DOUBLED_QUOTE);
  }

  static Dialect sniff(TextSample sample, ReadOptions options) {
    DialectSniffer sniffer = new DialectSniffer(sample, options);
    Character stated = options.delimiter();
    return stated == null ? sniffer.best() : sniffer.with(stated);
  }

  /** The width that accounts for the most cells, so that a few short title lines cannot win. */
  static int usualWidth(List<Fields> records) {
    Map<Integer, Long> cells = new TreeMap<>();
    records.forEach(fields -> cells.merge(fields.values().length, 1L, Long::sum));
    // A single overlong row must not win either.
    cells.replaceAll((width, rows) -> rows * rows * width);
    return cells.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private Dialect best() {
    Matcher declared = DECLARATION.matcher(texts.isEmpty() ? "" : texts.get(0).replace(" ", ""));
    if (declared.matches()) {
      return with(declared.group(1).charAt(0));
    }
    Dialect best = with(NO_DELIMITER);
    double bestScore = 0;
    InvalidInputException refusal = null;
    for (char delimiter : CANDIDATES.toCharArray()) {
      if (texts.stream().anyMatch(text -> text.indexOf(delimiter) >= 0)) {
        try {
          double score = score(with(delimiter));
          if (score > bestScore) {
            best = with(delimiter);
            bestScore = score;
          }
        } catch (InvalidInputException unreadable) {
          refusal = unreadable;
        }
      }
    }
    if (refusal != null && bestScore == 0) {
      throw refusal;
    }
    return isOneNamedColumn() ? with(NO_DELIMITER) : best;
  }

  private double score(Dialect dialect) {
    List<Fields> records = sample.records(dialect);
    int width = usualWidth(records);
    double even = 0;
    double numeric = 0;
    for (Fields fields : records) {
      if (fields.values().length == width) {
        even++;
        for (UTF8String value : fields.values()) {
          numeric += numbers.read(value).isNumber() ? 1.0 / width : 0;
        }
      }
    }
    if (width == 1 || (dialect.alignedWithSpaces() && numeric == 0)) {
      return 0;
    }
    // Words within a field are often numbers too, so spaces have to win clearly.
    return (even + numeric / 2) / records.size() * (dialect.alignedWithSpaces() ? 0.75 : 1);
  }

  /** One name above values such as 1,5 or 1 200, which a delimiter would cut in two. */
  private boolean isOneNamedColumn() {
    return texts.size() > 1
        && texts.get(0).chars().noneMatch(next -> next != ' ' && CANDIDATES.indexOf(next) >= 0)
        && kind(texts.get(0)) == Kind.TEXT
        // A typo must not change the form of the file.
        && 4 * texts.stream().skip(1).filter(text -> kind(text) == Kind.TEXT).count()
            < texts.size() - 1
        && (texts.get(0).strip().indexOf(' ') < 0
            || texts.stream().skip(1).noneMatch(text -> text.strip().indexOf(' ') >= 0));
  }

  private Kind kind(@Nullable String text) {
    return numbers.read(UTF8String.fromString(text));
  }

  private Dialect with(char delimiter) {
    long spaced = texts.stream().filter(text -> isPadded(text, delimiter)).count();
    boolean padded = delimiter > ' ' && 2 * spaced > texts.size();
    return new Dialect(delimiter, quote, escape, padded, doubtful);
  }

  private static boolean isPadded(String text, char delimiter) {
    int at = text.indexOf(delimiter);
    boolean any = at >= 0;
    for (; at >= 0 && at + 1 < text.length(); at = text.indexOf(delimiter, at + 1)) {
      if (text.charAt(at + 1) != ' ') {
        return false;
      }
    }
    return any;
  }

  /** Spark and MySQL write a quote within quotes as \", where everyone else doubles it. */
  private static boolean escapesWithBackslash(TextSample sample) {
    return shows(sample, BACKSLASHED_QUOTE) && !shows(sample, DOUBLED_QUOTE);
  }

  private static boolean shows(TextSample sample, Pattern quoting) {
    return sample.lines().stream()
        .map(Line::text)
        .anyMatch(text -> text.indexOf('"') >= 0 && quoting.matcher(text).find());
  }
}
