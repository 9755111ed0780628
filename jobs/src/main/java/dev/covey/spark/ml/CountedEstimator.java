package dev.covey.spark.ml;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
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
  private final Param<String> candidates;
  private final Param<String> chooseBy;

  CountedEstimator(String uid, Method method) {
    super(uid, method);
    k = new IntParam(uid, "k", "the number of clusters");
    setDefault(k, 2);
    candidates =
        new Param<>(
            uid, "candidates", "numbers to choose from in the place of k, such as 2..12 or 4,8,16");
    setDefault(candidates, "");
    chooseBy =
        new Param<>(
            uid, "chooseBy", "silhouette, elbow, gap or bic; empty for the method's default");
    setDefault(chooseBy, "");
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
    return candidates;
  }

  public final String getCandidates() {
    return getOrDefault(candidates);
  }

  public final E setCandidates(String value) {
    return with(candidates, value);
  }

  public final Param<String> chooseBy() {
    return chooseBy;
  }

  public final String getChooseBy() {
    return getOrDefault(chooseBy);
  }

  public final E setChooseBy(String value) {
    return with(chooseBy, value);
  }

  final ClusterCount count() {
    ClusterCount count =
        getCandidates().isEmpty() ? ClusterCount.of(getK()) : ClusterCount.parse(getCandidates());
    return getChooseBy().isEmpty() ? count : count.chosenBy(choice(chooseBy, Criterion.class));
  }
}
