package dev.covey.core;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the methods that improve a start until it settles have in common. Immutable.
 *
 * @param <O> the options themselves, which each change returns
 */
public abstract class IterativeOptions<O extends IterativeOptions<O>> extends Options<O> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Init> INIT =
      new Declaration<>(
              "init",
              ValueForm.choice(EnumSet.allOf(Init.class)),
              "How the start is chosen: %s. On the command line it can be a path: a CSV file of centres, or an earlier run, whose cluster numbers are kept.")
          .usually(Init.KMEANS_PARALLEL)
          .asParam("initMode");
  private static final Declaration<List<List<Double>>> START =
      new Declaration<>(
              "start",
              new ValueForm<>(double[][].class, "", "rows of numbers", IterativeOptions::copyOf),
              "Starting centres in the input's units, in the place of initMode.")
          .usually(List.of())
          .replacing("init", "given");
  private static final Declaration<Integer> RESTARTS =
      restarts("The starts to keep the best of.").usually(1);
  private static final Declaration<Integer> MAX_ITERATIONS =
      maxIterations("The most iterations.").usually(300);
  private static final Declaration<Double> TOLERANCE = tolerance("");

  static final List<Declaration<?>> SHARED =
      List.of(K, CHOOSE_BY, INIT, START, RESTARTS, MAX_ITERATIONS, SEED);
  static final String MOVEMENT =
      "Stop when the centres' summed squared movement, relative to the mean feature variance, is this small.";

  IterativeOptions(Map<String, Object> values) {
    super(values);
    int given = get(START).size();
    if (given > 0 && (k().isSweep() || k().largest() != given)) {
      throw new InvalidInputException(
          "--k is %s but --init gives %s centres. Make them agree, or leave out --k."
              .formatted(k(), given));
    }
  }

  /** Each method has a measure and a default of its own. */
  static Declaration<Double> tolerance(String help) {
    return new Declaration<>("tol", ValueForm.notNegative(), help).storedAs("tolerance");
  }

  private static @Nullable List<List<Double>> copyOf(Object given) {
    return given instanceof double[][] centers
        ? Arrays.stream(centers).map(center -> Arrays.stream(center).boxed().toList()).toList()
        : null;
  }

  /** The number of clusters, or the candidates for it. */
  public final ClusterCount k() {
    return get(K);
  }

  /** How the start is chosen unless one is given; k-means|| by default. */
  public final Init init() {
    return get(INIT);
  }

  public final O withInit(Init value) {
    return with(INIT, value);
  }

  /** Starting centres in the input's units, whose order the clusters keep; empty by default. */
  public final double[][] start() {
    return get(START).stream()
        .map(center -> center.stream().mapToDouble(Double::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  public final O withStart(double[][] centers) {
    return with(START, centers);
  }

  /** Independent starts, of which the best is kept; 1 by default. */
  public final int restarts() {
    return get(RESTARTS);
  }

  public final O withRestarts(int value) {
    return with(RESTARTS, value);
  }

  /** The most iterations of a run; 300 by default. */
  public final int maxIterations() {
    return get(MAX_ITERATIONS);
  }

  public final O withMaxIterations(int value) {
    return with(MAX_ITERATIONS, value);
  }

  /** The change at which a run stops. Each method's options say what it measures. */
  public final double tolerance() {
    return get(TOLERANCE);
  }

  public final O withTolerance(double value) {
    return with(TOLERANCE, value);
  }

  /** The seed of every random choice; 1 by default. */
  public final long seed() {
    return get(SEED);
  }

  public final O withSeed(long value) {
    return with(SEED, value);
  }
}
