package dev.covey.internal.io.excel;

import dev.covey.internal.io.typed.Meaning;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Spells cells: numbers with all their digits, and dates in ISO 8601. A formula is its last result.
 */
final class CellText {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final double LAST_DAY = 2_958_466;

  /** Excel counts a 29 February 1900 that never was. */
  private static final int FIRST_TRUE_DAY = 61;

  /**
   * Text in quotes, escaped and padding characters, colours and locales: none is a part of a date.
   */
  private static final Pattern LITERALS =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", Pattern.CASE_INSENSITIVE);

  /** How a character that XML cannot hold is stored. */
  private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

  private enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  private final boolean from1904;
  private final Map<Integer, Shown> formats = new HashMap<>();

  CellText(boolean from1904) {
    this.from1904 = from1904;
  }

  static boolean isEmpty(Cell cell) {
    return cell.getValue() == null
        ? Objects.toString(cell.getRawValue(), "").isEmpty()
        : cell.getValue().equals("");
  }

  String of(Cell cell) {
    Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (!(value instanceof BigDecimal stored)) {
      return ESCAPED
          .matcher(value.toString())
          .replaceAll(
              code ->
                  Matcher.quoteReplacement(
                      Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    double number = stored.doubleValue();
    Integer format = cell.getDataFormatId();
    Shown shown =
        format == null || number < 0 || number >= LAST_DAY
            ? Shown.NUMBER
            : formats.computeIfAbsent(format, id -> shown(id, cell.getDataFormatString()));
    return switch (shown) {
      case DATE -> date(number);
      case TIME ->
          Meaning.time(Meaning.MILLIS)
              .convert()
              .apply(Math.round(number * MILLIS_PER_DAY))
              .toString();
      case NUMBER -> {
        // Long whole numbers are ids, and keep every digit.
        BigDecimal digits =
            (stored.scale() <= 0 || !Double.isFinite(number) ? stored : BigDecimal.valueOf(number))
                .stripTrailingZeros();
        yield Math.abs(digits.scale()) < 25 ? digits.toPlainString() : digits.toString();
      }
    };
  }

  /** The built-in formats have numbers and no text, some of them only in East Asia. */
  private static Shown shown(int id, @Nullable String format) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return Shown.TIME;
    } else if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    String parts =
        LITERALS.matcher(Objects.toString(format, "")).replaceAll("").toLowerCase(Locale.ROOT);
    if (parts.contains("y") || parts.contains("d")) {
      return Shown.DATE;
    }
    return parts.contains("h") || parts.contains("s")
        ? Shown.TIME
        : parts.contains("m") ? Shown.DATE : Shown.NUMBER;
  }

  private String date(double days) {
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FIRST_TRUE_DAY ? 31 : 30);
    long millis = Math.round(days * MILLIS_PER_DAY);
    LocalDateTime moment = origin.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
    return millis % MILLIS_PER_DAY == 0
        ? moment.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment).replace('T', ' ');
  }
}
