package dev.covey.core.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The name and the type of something that a run finds.
 *
 * @param name its key in the summary; with a dot, such as "rows.sampled", a key within a section
 * @param places where it appears
 */
@SuppressWarnings("UnusedTypeParameter") // It types the value in Figures.
public record Figure<T>(String name, Set<Place> places) {
  public static final Figure<Integer> K = listed("k");
  public static final Figure<long[]> SIZES = listed("sizes");
  public static final Figure<Long> NOISE = key("noise");
  public static final Figure<Long> ROWS_CLUSTERED = listed("rows.clustered");
  public static final Figure<Long> ROWS_SKIPPED = listed("rows.skipped");
  public static final Figure<Integer> ROWS_SAMPLED = listed("rows.sampled");
  public static final Figure<Double> OBJECTIVE = key("objective");
  public static final Figure<Integer> ITERATIONS =
      Figure.<Integer>listed("iterations").and(Place.CONSOLE);
  public static final Figure<Boolean> CONVERGED = listed("converged");
  public static final Figure<double[]> HISTORY = listed("history");
  public static final Figure<double[][]> CENTERS = listed("centers");
  public static final Figure<double[]> WEIGHTS = listed("weights");
  public static final Figure<List<String>> MEDOIDS = listed("medoids");

  /** A row for each candidate, with its scores by name. */
  public static final Figure<List<Map<String, Object>>> SWEEP = listed("sweep");

  /** In summary.json, among the figures that a command prints, or at the top of the report. */
  public enum Place {
    SUMMARY,
    CONSOLE,
    REPORT
  }

  /** For Covey's own code alone. */
  public static <T> Figure<T> hidden(String name) {
    return new Figure<>(name, Set.of());
  }

  public static <T> Figure<T> listed(String name) {
    return new Figure<>(name, Set.of(Place.SUMMARY));
  }

  /** One that a user sees first, in every place. */
  public static <T extends Number> Figure<T> key(String name) {
    return new Figure<>(name, Set.of(Place.values()));
  }

  public Figure<T> and(Place place) {
    return new Figure<>(
        name,
        Stream.concat(places.stream(), Stream.of(place)).collect(Collectors.toUnmodifiableSet()));
  }
}
