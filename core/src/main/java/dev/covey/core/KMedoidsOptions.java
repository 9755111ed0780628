package dev.covey.core;

import java.util.Map;

/** How to run k-medoids. Start from {@link #of} and change what you need. */
public final class KMedoidsOptions extends SampledOptions<KMedoidsOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<Integer> RESTARTS = new Key<>("restarts", 4);

  private KMedoidsOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a sample of 10,000 rows. */
  public static KMedoidsOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMedoidsOptions of(ClusterCount k) {
    return new KMedoidsOptions(Map.of()).withSample(Math.max(USUAL_SAMPLE, k.largest())).with(K, k);
  }

  /** The number of clusters, or the candidates for it. */
  public ClusterCount k() {
    return get(K);
  }

  /**
   * Independent starts, each on a sample of its own if the rows do not fit in one; 4 by default.
   */
  public int restarts() {
    return get(RESTARTS);
  }

  public KMedoidsOptions withRestarts(int value) {
    return with(RESTARTS, checkedRestarts(value));
  }

  @Override
  KMedoidsOptions from(Map<String, Object> changed) {
    return new KMedoidsOptions(changed);
  }
}
