package dev.covey.core;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that an option can take.
 *
 * @param type the plain type that they are given as
 * @param range in words that can follow "give"
 * @param reader takes a value, typed or as text; null if it is out of range
 */
record ValueForm<T>(
    Class<?> type, String label, String range, Function<Object, @Nullable T> reader) {
  static ValueForm<Integer> whole(int least, int most) {
    String range =
        most == Integer.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
    return new ValueForm<>(
        Integer.class,
        "N",
        "a whole number " + range,
        given -> {
          int value = Integer.parseInt(given.toString());
          return value >= least && value <= most ? value : null;
        });
  }

  static ValueForm<Integer> atLeast(int least) {
    return whole(least, Integer.MAX_VALUE);
  }

  static ValueForm<Double> number(String range, DoublePredicate within) {
    return new ValueForm<>(
        Double.class,
        "X",
        "a number " + range,
        given -> {
          double value = Double.parseDouble(given.toString());
          return Double.isFinite(value) && within.test(value) ? value : null;
        });
  }

  static ValueForm<Double> notNegative() {
    return number("of 0 or more", value -> value >= 0);
  }

  static ValueForm<String> text(String label) {
    return new ValueForm<>(String.class, label, "text", Object::toString);
  }

  static ValueForm<List<String>> columns() {
    return new ValueForm<>(
        List.class, "COLUMN", "names", given -> items(given).map(Object::toString).toList());
  }

  /** Constants by their names on the command line or in Java, in any case. */
  static <E extends Enum<E>> ValueForm<E> choice(Set<E> choices) {
    String range =
        choices.stream()
            .map(E::toString)
            .collect(Collectors.joining(", "))
            .replaceFirst("(.*),", "$1 or");
    return new ValueForm<>(
        String.class,
        "NAME",
        range,
        given -> {
          String word = given.toString().toLowerCase(Locale.ROOT).replace("k-means", "kmeans");
          return choices.stream()
              .filter(
                  choice ->
                      choice.toString().equals(word.equals("kmeans") ? "kmeans||" : word)
                          || choice.name().equalsIgnoreCase(word))
              .findFirst()
              .orElse(null);
        });
  }

  /** The items of a list, or of text with commas. */
  static Stream<?> items(Object given) {
    return given instanceof List<?> list
        ? list.stream()
        : Stream.of(given.toString().split(",", -1));
  }
}
