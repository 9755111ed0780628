package dev.covey.spark.ml;

import dev.covey.core.internal.fit.Method;
import java.util.Map;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;

/**
 * The stage of a method that is told the number of clusters, or candidates for it.
 *
 * @param <E> the stage itself, which setters return
 */
public abstract class CountedEstimator<E extends CountedEstimator<E>>
    extends ClusteringEstimator<E> {
  private static final long serialVersionUID = 1L;

  private final IntParam k;

  CountedEstimator(String uid, Method<?> method) {
    super(uid, method);
    k = new IntParam(uid, "k", "the number of clusters");
    setDefault(k, 2);
  }

  public final IntParam k() {
    return k;
  }

  public final int getK() {
    return (int) getOrDefault(k);
  }

  public final E setK(int value) {
    return with(k, value);
  }

  public final Param<String> candidates() {
    return param("candidates");
  }

  public final String getCandidates() {
    return getOrDefault(candidates());
  }

  public final E setCandidates(String value) {
    return with(candidates(), value);
  }

  public final Param<String> chooseBy() {
    return param("chooseBy");
  }

  public final String getChooseBy() {
    return getOrDefault(chooseBy());
  }

  public final E setChooseBy(String value) {
    return with(chooseBy(), value);
  }

  @Override
  Map<String, Object> options() {
    Map<String, Object> options = super.options();
    if (isSet(k) || needsCount()) {
      options.putIfAbsent("k", getK());
    } else if (!options.containsKey("k")) {
      options.remove("choose-by");
    }
    return options;
  }

  /** Whether k counts even if it has not been set. */
  boolean needsCount() {
    return true;
  }
}
