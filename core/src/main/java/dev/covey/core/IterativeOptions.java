package dev.covey.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What the methods that improve a start until it settles have in common. Immutable.
 *
 * @param <O> the options themselves, which each change returns
 */
public abstract class IterativeOptions<O extends IterativeOptions<O>> extends Options<O> {
  private static final long serialVersionUID = 1L;
  private static final Key<Init> INIT = new Key<>("init", Init.KMEANS_PARALLEL);
  private static final Key<List<List<Double>>> START = new Key<>("start", List.of());
  private static final Key<Integer> RESTARTS = new Key<>("restarts", 1);
  private static final Key<Integer> MAX_ITERATIONS = new Key<>("maxIterations", 300);
  private static final Key<Double> TOLERANCE = new Key<>("tolerance", null);

  IterativeOptions(Map<String, Object> values) {
    super(values);
    int given = get(START).size();
    if (given > 0 && (k().isSweep() || k().largest() != given)) {
      throw new InvalidInputException(
          "--k is "
              + k()
              + " but --init gives "
              + given
              + " centres. Make them agree, or leave out --k.");
    }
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
    return with(
        START,
        Arrays.stream(centers).map(center -> Arrays.stream(center).boxed().toList()).toList());
  }

  /** Independent starts, of which the best is kept; 1 by default. */
  public final int restarts() {
    return get(RESTARTS);
  }

  public final O withRestarts(int value) {
    return with(RESTARTS, checkedRestarts(value));
  }

  /** The most iterations of a run; 300 by default. */
  public final int maxIterations() {
    return get(MAX_ITERATIONS);
  }

  public final O withMaxIterations(int value) {
    return with(MAX_ITERATIONS, checkedIterations(value));
  }

  /** The change at which a run stops. Each method's options say what it measures. */
  public final double tolerance() {
    return get(TOLERANCE);
  }

  public final O withTolerance(double value) {
    return with(TOLERANCE, notNegative("--tol", value));
  }

  /** The seed of every random choice; 1 by default. */
  public final long seed() {
    return get(SEED);
  }

  public final O withSeed(long value) {
    return with(SEED, value);
  }
}
