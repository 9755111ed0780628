package dev.covey.core;

import java.util.Map;

/** How to run k-medoids. Start from {@link #of} and change what you need. */
public final class KMedoidsOptions extends SampledOptions<KMedoidsOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Integer> RESTARTS =
      restarts("The starts to keep the best of, each on its own sample if the rows need one.")
          .usually(4);
  private static final Declarations<KMedoidsOptions> TABLE =
      Declarations.of(
          KMedoidsOptions::new,
          SHARED,
          K,
          RESTARTS,
          sample(USUAL_SAMPLE + ", or k if that is more")
              .following(
                  earlier ->
                      earlier.get("k") instanceof ClusterCount k
                          ? Math.max(USUAL_SAMPLE, k.largest())
                          : null));

  private KMedoidsOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a sample of 10,000 rows. */
  public static KMedoidsOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMedoidsOptions of(ClusterCount k) {
    return TABLE.read(Map.of("k", k));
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
    return with(RESTARTS, value);
  }

  @Override
  Declarations<KMedoidsOptions> declarations() {
    return TABLE;
  }
}
