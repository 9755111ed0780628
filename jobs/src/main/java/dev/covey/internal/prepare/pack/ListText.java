package dev.covey.internal.prepare.pack;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Vectors as text, in the spellings of JSON, Python, NumPy, R, PostgreSQL, pgvector and Spark. */
final class ListText {
  private static final Pattern SEPARATOR = Pattern.compile("\\s*+,\\s*+|\\s++");

  /** Such as array([1., 2.], dtype=float32), WrappedArray(1.0, 2.0) and c(1, 2). */
  private static final Pattern CALL =
      Pattern.compile(
          "(?:(?:np\\.|numpy\\.)?array|tensor|DenseVector|(?:Wrapped)?Array(?:Seq|Buffer)?|List|Vector|c)\\((?:\\[([^\\]]*+)](?:,[^\\[\\]]*)?|([^()]*+))\\)");

  /** PostgreSQL gives the bounds of an array that does not start at 1. */
  private static final Pattern BOUNDED = Pattern.compile("\\[-?\\d++:-?\\d++]=\\{([^{}]*+)}");

  private static final Pattern SPARK_SPARSE =
      Pattern.compile("\\((\\d{1,9}),\\s*+\\[([\\d,\\s]*+)],\\s*+\\[([^\\]]*+)]\\)");
  private static final Pattern PYSPARK_SPARSE =
      Pattern.compile("SparseVector\\((?<length>\\d{1,9}),\\s*+\\{(?<pairs>[^{}]*+)}\\)");
  private static final Pattern PGVECTOR_SPARSE =
      Pattern.compile("\\{(?<pairs>[^{}]*+)}/(?<length>\\d{1,9})");

  /** Spark's Vector as JSON, which is how Covey writes one in CSV. */
  private static final Pattern STRUCT =
      Pattern.compile(
          "\\{\"type\":[01],(?:\"size\":(?:null|(\\d{1,9})),)?(?:\"indices\":(?:null|\\[([\\d,]*+)]),)?\"values\":\\[([^\\]]*+)]}");

  /** NumPy 2 shows each number of a list with its type. */
  private static final Pattern TYPED_NUMBER = Pattern.compile("np\\.\\w++\\(([^()]*+)\\)");

  private ListText() {}

  /** The elements stay text. Null for any other cell. */
  static @Nullable Sequence parse(UTF8String cell) {
    int last =
        cell.numBytes() == 0
            ? 0
            : Platform.getByte(cell.getBaseObject(), cell.getBaseOffset() + cell.numBytes() - 1);
    if ("])} ".indexOf(last) < 0 && !cell.contains(UTF8String.fromString("}/"))) {
      return null;
    }
    String text = cell.toString().strip();
    Sequence sparse = text.startsWith("[") ? null : sparse(text);
    if (sparse != null || text.length() < 2) {
      return sparse;
    }
    Matcher parts;
    if (List.of("[]", "()", "{}").contains("" + text.charAt(0) + text.charAt(text.length() - 1))) {
      String inner = text.substring(1, text.length() - 1);
      // A colon makes it a dictionary, and brackets around one thing are a remark.
      return text.startsWith("[")
              || (!inner.contains(":") && (text.startsWith("{") || inner.contains(",")))
          ? dense(inner)
          : null;
    } else if ((parts = CALL.matcher(text)).matches()) {
      return dense(Objects.requireNonNullElse(parts.group(1), parts.group(2)));
    }
    return (parts = BOUNDED.matcher(text)).matches() ? dense(parts.group(1)) : null;
  }

  private static @Nullable Sequence sparse(String text) {
    for (Pattern spelling : List.of(SPARK_SPARSE, STRUCT)) {
      Matcher parts = spelling.matcher(text);
      if (parts.matches()) {
        return parts.group(1) == null || parts.group(2) == null
            ? dense(parts.group(3))
            : sparse(parts.group(1), elements(parts.group(2)), elements(parts.group(3)), 0);
      }
    }
    for (Pattern spelling : List.of(PYSPARK_SPARSE, PGVECTOR_SPARSE)) {
      Matcher parts = spelling.matcher(text);
      if (parts.matches()) {
        List<String> both = elements(parts.group("pairs").replace(':', ' '));
        IntFunction<List<String>> half =
            first ->
                IntStream.iterate(first, at -> at < both.size(), at -> at + 2)
                    .mapToObj(both::get)
                    .toList();
        return sparse(
            parts.group("length"),
            half.apply(0),
            half.apply(1),
            spelling == PGVECTOR_SPARSE ? 1 : 0);
      }
    }
    return null;
  }

  /** An index that is no number becomes one that is out of range. */
  private static Sequence sparse(
      String length, List<String> indices, List<String> values, int first) {
    return new Sequence(
        Integer.parseInt(length),
        array(values),
        indices.stream()
            .mapToInt(index -> index.matches("\\d{1,9}") ? Integer.parseInt(index) - first : -1)
            .toArray());
  }

  private static Sequence dense(String inner) {
    List<String> values =
        elements(inner.contains("np.") ? TYPED_NUMBER.matcher(inner).replaceAll("$1") : inner);
    return new Sequence(values.size(), array(values), null);
  }

  /** Python ends a tuple of one with a comma. */
  private static List<String> elements(String inner) {
    String bare = inner.strip();
    return bare.isEmpty()
        ? List.of()
        : List.of(
            SEPARATOR.split(
                bare.endsWith(",") ? bare.substring(0, bare.length() - 1).strip() : bare, -1));
  }

  private static ArrayData array(List<String> values) {
    return new GenericArrayData(values.stream().map(UTF8String::fromString).toArray());
  }
}
