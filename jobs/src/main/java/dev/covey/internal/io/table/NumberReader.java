package dev.covey.internal.io.table;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.covey.core.internal.text.Phrases;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell of text as a number, under a decimal point and a decimal comma at once. One cell
 * cannot say which is meant, so the choice is left to whoever has seen the whole column.
 *
 * <p>Not thread-safe: the values belong to the cell last read.
 */
public final class NumberReader {

  /** What a cell turned out to hold. */
  public enum Kind {
    MISSING,
    TEXT,
    /** A number with no point or comma, such as 12. */
    PLAIN,
    /** A number only under a decimal point, such as 1.5 or 1,234.5. */
    POINT,
    /** A number only under a decimal comma, such as 1,5 or 1.234,5. */
    COMMA,
    /** One number under a point and another under a comma, such as 1.234 or 1,234. */
    EITHER;

    public boolean isNumber() {
      return this != MISSING && this != TEXT;
    }
  }

  private static final Set<String> ABSENT =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "null", "\\n", "?");

  /** These can be categories, but in a column of numbers they stand for no number. */
  private static final Set<String> NO_NUMBER =
      Set.of(
          "none", "nil", "missing", "n.a.", "-", "--", "\u2013", "\u2014", ".", "..", "-nan",
          "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!");

  private static final int LONGEST_WORD = 16;
  private static final int LONGEST_NUMBER = 1100;
  private static final String UNIT =
      "(?:[A-Z]{1,2}\\$|\\p{Sc}|%|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|BRL|kr\\.?|z\u0142)";
  private static final Pattern DRESSED =
      Pattern.compile(
          Phrases.format(
              "(?<open>\\()?(?<sign>[-+])? ?(?:(?<before>%s)"
                  + " ?(?<inner>[-+(])?)?(?<digits>[\\d.,](?:[\\d.,'"
                  + " ]*[\\d.,])?)(?<exponent>[eE][-+]?\\d+)? ?(?<after>%s)?(?<close>[-)])?",
              UNIT, UNIT));
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");
  private static final Pattern INFINITY = Pattern.compile("[-+]?(inf|infinity|\u221e)");

  /** Every power of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private final @Nullable Set<UTF8String> named;
  private final double[] namedNumbers;
  private double underPoint;
  private double underComma;
  private @Nullable String unit;

  /** Takes the texts that stand for no value, or null for the usual ones. */
  public NumberReader(@Nullable List<String> missing) {
    named =
        missing == null
            ? null
            : Set.copyOf(
                missing.stream().map(text -> UTF8String.fromString(text.strip())).toList());
    namedNumbers =
        named == null
            ? new double[0]
            : named.stream()
                .mapToDouble(text -> readBare(text) == null ? Double.NaN : underPoint)
                .filter(value -> !Double.isNaN(value))
                .toArray();
  }

  public Kind read(@Nullable UTF8String cell) {
    unit = null;
    if (cell == null || (named != null && named.contains(cell.trimAll()))) {
      return noNumber(Kind.MISSING);
    }
    Kind kind = readBare(cell);
    kind = kind != null ? kind : readOther(cell);
    return standsForNoValue(kind == Kind.COMMA ? underComma : underPoint, false)
        ? noNumber(Kind.MISSING)
        : kind;
  }

  public boolean namesNumbers() {
    return namedNumbers.length > 0;
  }

  /**
   * Whether the user has named this number as missing, however it is spelled: -999 or -999.0.
   *
   * @param single whether it was stored as a float, which cannot hold -99.9 exactly
   */
  public boolean standsForNoValue(double value, boolean single) {
    for (double number : namedNumbers) {
      if (value == (single ? (float) number : number)) {
        return true;
      }
    }
    return false;
  }

  /** The number last read; NaN if it is no number under this decimal mark. */
  public double value(boolean decimalComma) {
    return decimalComma ? underComma : underPoint;
  }

  /** The currency or percent sign of the number last read, if it had one. */
  public @Nullable String unit() {
    return unit;
  }

  /** A cell as a name or a category: without the spaces around it, and null if it is missing. */
  public @Nullable String word(@Nullable UTF8String cell) {
    if (cell == null) {
      return null;
    }
    String text = cell.toString().strip();
    boolean absent =
        named == null
            ? ABSENT.contains(text.toLowerCase(Locale.ROOT))
            : named.contains(cell.trimAll());
    return text.isEmpty() || absent ? null : text;
  }

  /** Reads a sign, digits, one mark and an exponent, without making a String; null for all else. */
  private @Nullable Kind readBare(UTF8String cell) {
    Object base = cell.getBaseObject();
    long at = cell.getBaseOffset();
    long end = at + cell.numBytes();
    boolean negative = at < end && Platform.getByte(base, at) == '-';
    at += negative ? 1 : 0;
    long first = at;
    long markAt = -1;
    long mantissa = 0;
    for (; at < end; at++) {
      int next = Platform.getByte(base, at);
      if (next >= '0' && next <= '9') {
        mantissa = mantissa * 10 + (next - '0');
      } else if (markAt < 0 && (next == '.' || next == ',')) {
        markAt = at;
      } else {
        break;
      }
    }
    long digits = at - first - (markAt < 0 ? 0 : 1);
    if (digits == 0 || (at < end && !isExponent(base, at, end))) {
      return null;
    }
    boolean comma = markAt >= 0 && Platform.getByte(base, markAt) == ',';
    int decimals = markAt < 0 ? 0 : (int) (at - markAt - 1);
    double value;
    if (at == end && digits <= 18 && mantissa < 1L << 53) {
      // Both operands are exact, so the one division rounds correctly.
      value = (negative ? -(double) mantissa : mantissa) / POWERS_OF_TEN[decimals];
    } else {
      value = parse(comma ? cell.toString().replace(',', '.') : cell.toString());
    }
    if (markAt < 0) {
      return number(value, value);
    }
    boolean couldBeThousands =
        decimals == 3
            && at == end
            && digits > 3
            && digits <= 6
            && Platform.getByte(base, first) != '0';
    double grouped = !couldBeThousands ? Double.NaN : negative ? -mantissa : mantissa;
    return comma ? number(grouped, value) : number(value, grouped);
  }

  private static boolean isExponent(Object base, long start, long end) {
    long at = start + 1;
    if (at < end && (Platform.getByte(base, at) == '-' || Platform.getByte(base, at) == '+')) {
      at++;
    }
    boolean holds = (Platform.getByte(base, start) | 0x20) == 'e' && at < end;
    for (; holds && at < end; at++) {
      holds = Platform.getByte(base, at) >= '0' && Platform.getByte(base, at) <= '9';
    }
    return holds;
  }

  private Kind readOther(UTF8String cell) {
    if (cell.numBytes() > LONGEST_NUMBER) {
      return noNumber(Kind.TEXT);
    }
    String text = cell.toString().strip();
    int firstDigit = 0;
    while (firstDigit < text.length() && !Character.isDigit(text.charAt(firstDigit))) {
      firstDigit++;
    }
    if (firstDigit == text.length() || text.startsWith("#")) {
      return readWord(text);
    }
    return looksLikeDateOrCode(text, firstDigit) ? noNumber(Kind.TEXT) : readDressed(plain(text));
  }

  private Kind readWord(String text) {
    if (text.length() > LONGEST_WORD) {
      return noNumber(Kind.TEXT);
    }
    String word = text.toLowerCase(Locale.ROOT);
    if (word.chars().allMatch(Character::isSpaceChar)
        || (named == null && (ABSENT.contains(word) || NO_NUMBER.contains(word)))) {
      return noNumber(Kind.MISSING);
    }
    if (INFINITY.matcher(word).matches()) {
      double infinity = word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return number(infinity, infinity);
    }
    return noNumber(Kind.TEXT);
  }

  /** Spares the commonest columns of text with digits in it the regular expression. */
  private static boolean looksLikeDateOrCode(String text, int firstDigit) {
    for (int i = firstDigit + 1; i < text.length() - 1; i++) {
      char next = text.charAt(i);
      if (next == '/' || next == ':' || (next == '-' && Character.isDigit(text.charAt(i - 1)))) {
        return true;
      }
    }
    return firstDigit > 8;
  }

  /** Reads what spreadsheets and accountants write: $1,200.25, (1.200,25 EUR), 12 %, 15-. */
  private Kind readDressed(String text) {
    Matcher parts = DRESSED.matcher(text);
    if (!parts.matches()) {
      return noNumber(Kind.TEXT);
    }
    String signs =
        group(parts, "open") + group(parts, "sign") + group(parts, "inner") + group(parts, "close");
    boolean negative = signs.equals("-") || signs.equals("()");
    String before = group(parts, "before");
    String after = group(parts, "after");
    if (!(negative || signs.isEmpty() || signs.equals("+"))
        || (!before.isEmpty() && !after.isEmpty())) {
      return noNumber(Kind.TEXT);
    }
    String digits = parts.group("digits");
    String exponent = group(parts, "exponent");
    double point = Double.NaN;
    double comma = Double.NaN;
    if (WITH_POINT.matcher(digits).matches()) {
      point = parse(ungrouped(digits, ",") + exponent);
    }
    if (WITH_COMMA.matcher(digits).matches()) {
      comma = parse(ungrouped(digits, ".").replace(',', '.') + exponent);
    }
    unit = before.isEmpty() && after.isEmpty() ? null : before + after;
    return negative ? number(-point, -comma) : number(point, comma);
  }

  private static String ungrouped(String digits, String separator) {
    return digits.replace(separator, "").replace("'", "").replace(" ", "");
  }

  private static String group(Matcher parts, String name) {
    String found = parts.group(name);
    return found == null ? "" : found;
  }

  /** Digits, grouped by threes or in the Indian way or not at all, and perhaps a fraction. */
  private static Pattern digits(String mark, String separator) {
    String threes = "[1-9]\\d{0,2}([" + separator + "' ])\\d{3}(?:\\1\\d{3}){0,9}";
    String indian = "[1-9]\\d?(?:" + separator + "\\d\\d){1,9}" + separator + "\\d{3}";
    return Pattern.compile(
        "(?:\\d+|" + threes + "|" + indian + ")(?:" + mark + "\\d*)?|" + mark + "\\d+");
  }

  /** Replaces typographic and full-width characters by their ASCII equals. */
  private static String plain(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char next = characters[i];
      if (next < 128) {
        continue;
      }
      if (Character.isDigit(next)) {
        characters[i] = (char) ('0' + Character.digit(next, 10));
      } else if (next >= '\uff01' && next <= '\uff5e') {
        characters[i] = (char) (next - '\uff01' + '!');
      } else if (next == '\u2212' || next == '\u2013') {
        characters[i] = '-';
      } else if (next == '\u2019') {
        characters[i] = '\'';
      } else if (Character.isSpaceChar(next)) {
        characters[i] = ' ';
      }
    }
    return new String(characters).strip();
  }

  private static double parse(String number) {
    return NumberInput.parseDouble(number, true);
  }

  private Kind number(double point, double comma) {
    underPoint = point;
    underComma = comma;
    if (Double.isNaN(point)) {
      return Double.isNaN(comma) ? Kind.TEXT : Kind.COMMA;
    }
    return Double.isNaN(comma) ? Kind.POINT : point == comma ? Kind.PLAIN : Kind.EITHER;
  }

  private Kind noNumber(Kind kind) {
    underPoint = Double.NaN;
    underComma = Double.NaN;
    return kind;
  }
}
