package dev.covey.internal.io.table;

import dev.covey.internal.io.typed.Meaning;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The names of columns, and what a reader can tell of a column besides its type. */
public final class Columns {
  /** Spark's setting under which {@code T} and {@code t} are two columns. */
  public static final Map<String, String> CASE_SENSITIVE =
      Map.of("spark.sql.caseSensitive", "true");

  private static final String UNTYPED = "covey.untyped";
  private static final String NOT_A_FEATURE = "covey.notAFeature";
  private static final String FIRST_INDEX = "covey.firstIndex";
  private static final Pattern IGNORED_IN_NAMES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

  private Columns() {}

  /**
   * A column of text that may well hold numbers. Parquet and ORC keep the mark, so assignments
   * written from a CSV file have the same features as the file.
   */
  public static StructField untyped(String name) {
    return untyped(name, DataTypes.StringType);
  }

  public static StructField untyped(String name, DataType type) {
    return new StructField(
        name, type, true, new MetadataBuilder().putBoolean(UNTYPED, true).build());
  }

  public static boolean isUntyped(StructField field) {
    return field.metadata().contains(UNTYPED);
  }

  /** A column that is a feature only if the user names it. */
  public static StructField notAFeature(String name, DataType type, String reason) {
    return new StructField(
        name, type, true, new MetadataBuilder().putString(NOT_A_FEATURE, reason).build());
  }

  public static @Nullable String whyNotAFeature(StructField field) {
    if (field.metadata().contains(Meaning.SPELLED)) {
      return "its type is " + field.metadata().getString(Meaning.SPELLED);
    }
    return field.metadata().contains(NOT_A_FEATURE)
        ? field.metadata().getString(NOT_A_FEATURE)
        : null;
  }

  /** Sparse vectors that are only as long as their file's highest index makes them. */
  public static StructField openEnded(String name, DataType type, int firstIndex) {
    return new StructField(
        name, type, true, new MetadataBuilder().putLong(FIRST_INDEX, firstIndex).build());
  }

  public static boolean isOpenEnded(StructField field) {
    return field.metadata().contains(FIRST_INDEX);
  }

  /** The index that the file gives to the first element of a vector. */
  public static int firstIndex(StructField field) {
    return isOpenEnded(field) ? (int) field.metadata().getLong(FIRST_INDEX) : 0;
  }

  /** What two spellings of a name share when they differ in case, spaces or Unicode form. */
  public static String key(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return IGNORED_IN_NAMES.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The name given to the column at {@code index} when it has none. */
  public static String nameByPosition(int index) {
    return "column" + (index + 1);
  }

  /** Fills in empty names, and turns the second {@code x} into {@code x_2}. */
  public static List<String> unique(List<String> names) {
    Set<String> written = new HashSet<>(names);
    Set<String> taken = new HashSet<>();
    Map<String, Integer> suffixes = new HashMap<>();
    List<String> unique = new ArrayList<>();
    for (String name : names) {
      String stem = name.isBlank() ? nameByPosition(unique.size()) : name;
      String candidate = stem;
      while ((!candidate.equals(name) && written.contains(candidate)) || !taken.add(candidate)) {
        candidate = stem + "_" + (1 + suffixes.merge(stem, 1, Integer::sum));
      }
      unique.add(candidate);
    }
    return unique;
  }

  /** A name as Spark SQL must be given it, lest a dot in it be taken for a path. */
  public static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }
}
