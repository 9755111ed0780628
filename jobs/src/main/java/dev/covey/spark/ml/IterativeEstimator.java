package dev.covey.spark.ml;

import dev.covey.core.internal.fit.Method;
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

  IterativeEstimator(String uid, Method<?> method) {
    super(uid, method);
  }

  public final Param<String> initMode() {
    return param("initMode");
  }

  public final String getInitMode() {
    return getOrDefault(initMode());
  }

  public final E setInitMode(String value) {
    return with(initMode(), value);
  }

  public final DoubleArrayArrayParam start() {
    return param("start");
  }

  public final double[][] getStart() {
    return getOrDefault(start());
  }

  /** Starts from these k centres, whose order the clusters keep. */
  public final E setStart(double[][] value) {
    return with(start(), value);
  }

  public final IntParam restarts() {
    return param("restarts");
  }

  public final int getRestarts() {
    return (int) getOrDefault(restarts());
  }

  public final E setRestarts(int value) {
    return with(restarts(), value);
  }

  public final IntParam maxIter() {
    return param("maxIter");
  }

  public final int getMaxIter() {
    return (int) getOrDefault(maxIter());
  }

  public final E setMaxIter(int value) {
    return with(maxIter(), value);
  }

  public final DoubleParam tol() {
    return param("tol");
  }

  public final double getTol() {
    return (double) getOrDefault(tol());
  }

  public final E setTol(double value) {
    return with(tol(), value);
  }
}
