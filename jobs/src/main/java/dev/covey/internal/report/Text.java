package dev.covey.internal.report;

import dev.covey.core.internal.text.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers and names as a reader sees them. Clipping every text from the data is what bounds the
 * page's size.
 */
public final class Text {
  private static final int DIGITS = 4;
  private static final int LONGEST_NAME = 48;

  /** Making a format costs more than using it, and a report writes tens of thousands of numbers. */
  private static final ThreadLocal<DecimalFormat> GROUPED =
      ThreadLocal.withInitial(
          () ->
              new DecimalFormat("#,##0.##################", new DecimalFormatSymbols(Locale.ROOT)));

  private Text() {}

  /** Four significant digits, or the whole number if that is longer. */
  public static String number(double value) {
    return number(value, Math.abs(value));
  }

  /**
   * With the further digits that it takes to tell apart values within {@code spread} of one
   * another.
   */
  static String number(double value, double spread) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      return "";
    }
    if (size == 0 || size < 1e-12 * spread) {
      return "0";
    }
    int exponent = (int) Math.floor(Math.log10(size));
    int extra = spread > 0 ? Math.max(0, exponent - (int) Math.floor(Math.log10(spread))) : 0;
    int digits = Math.min(14, DIGITS + extra);
    if (size < 1e-4 || size >= 1e15) {
      return Phrases.format("%." + (digits - 1) + "e", value);
    }
    return GROUPED
        .get()
        .format(BigDecimal.valueOf(value).round(new MathContext(Math.max(digits, exponent + 1))));
  }

  /** A number, a truth or a text, for a cell of a table. */
  static String cell(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "yes" : "";
    }
    return value instanceof Number number
        ? number(number.doubleValue())
        : name(Objects.toString(value, ""));
  }

  public static String percent(double share) {
    return share > 0 && share < 0.001 ? "<0.1%" : Phrases.format("%.1f%%", 100 * share);
  }

  static String capitalized(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  static String name(String name) {
    return clip(name, LONGEST_NAME);
  }

  /** Cuts out the middle, since long names often differ only at their ends. */
  static String clip(String text, int longest) {
    if (text.codePointCount(0, text.length()) <= longest) {
      return text;
    }
    int tail = longest / 4;
    return text.substring(0, text.offsetByCodePoints(0, longest - tail - 1))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }

  /** Such as "a", "a and b" or "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A camel-case key of the summary as words. */
  static String words(String key) {
    return switch (key) {
      case "aic", "bic", "nmi" -> key.toUpperCase(Locale.ROOT);
      case "calinskiHarabasz" -> "Calinski-Harabasz";
      case "daviesBouldin" -> "Davies-Bouldin";
      case "rand" -> "Rand";
      case "adjustedRand" -> "adjusted Rand";
      case "logLikelihood" -> "log-likelihood";
      default ->
          key.replaceAll("SS$", "SumOfSquares")
              .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
              .toLowerCase(Locale.ROOT);
    };
  }
}
