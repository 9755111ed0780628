package dev.covey.spark.ml;

import dev.covey.core.Init;
import dev.covey.core.IterativeOptions;
import dev.covey.core.KMeansOptions;
import org.apache.spark.ml.param.DoubleArrayArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;

/**
 * The stage of a method that improves a start until it settles.
 *
 * @param <E> the stage itself, which setters return
 */
public abstract class IterativeEstimator<E extends IterativeEstimator<E>>
    extends CountedEstimator<E> {
  private static final long serialVersionUID = 1L;

  private final Param<String> initMode;
  private final DoubleArrayArrayParam start;
  private final IntParam restarts;
  private final IntParam maxIter;
  private final DoubleParam tol;

  IterativeEstimator(String uid, Method method, double tolerance) {
    super(uid, method);
    KMeansOptions defaults = KMeansOptions.of(1);
    initMode = new Param<>(uid, "initMode", "kmeans||, kmeans++ or random");
    setDefault(initMode, defaults.init().toString());
    start =
        new DoubleArrayArrayParam(
            this, "start", "k starting centres in the input's units, in the place of initMode");
    setDefault(start, new double[0][]);
    restarts = new IntParam(uid, "restarts", "the starts to keep the best of");
    setDefault(restarts, defaults.restarts());
    maxIter = new IntParam(uid, "maxIter", "the most iterations");
    setDefault(maxIter, defaults.maxIterations());
    tol = new DoubleParam(uid, "tol", "the change at which a run stops");
    setDefault(tol, tolerance);
  }

  public final Param<String> initMode() {
    return initMode;
  }

  public final String getInitMode() {
    return getOrDefault(initMode);
  }

  public final E setInitMode(String value) {
    return with(initMode, value);
  }

  public final DoubleArrayArrayParam start() {
    return start;
  }

  public final double[][] getStart() {
    return getOrDefault(start);
  }

  /** Starts from these k centres, whose order the clusters keep. */
  public final E setStart(double[][] value) {
    return with(start, value);
  }

  public final IntParam restarts() {
    return restarts;
  }

  public final int getRestarts() {
    return (int) getOrDefault(restarts);
  }

  public final E setRestarts(int value) {
    return with(restarts, value);
  }

  public final IntParam maxIter() {
    return maxIter;
  }

  public final int getMaxIter() {
    return (int) getOrDefault(maxIter);
  }

  public final E setMaxIter(int value) {
    return with(maxIter, value);
  }

  public final DoubleParam tol() {
    return tol;
  }

  public final double getTol() {
    return (double) getOrDefault(tol);
  }

  public final E setTol(double value) {
    return with(tol, value);
  }

  /** A method's default options, changed by the shared parameters. */
  final <O extends IterativeOptions<O>> O applyTo(O usual) {
    return usual
        .withInit(choice(initMode, Init.class))
        .withStart(getStart())
        .withRestarts(getRestarts())
        .withMaxIterations(getMaxIter())
        .withTolerance(getTol())
        .withSeed(getSeed());
  }
}
