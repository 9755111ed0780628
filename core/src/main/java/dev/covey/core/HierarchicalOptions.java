package dev.covey.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to grow a tree and where to cut it. With neither {@link #k} nor {@link #height}, it is cut at
 * the largest gap between heights.
 */
public final class HierarchicalOptions extends SampledOptions<HierarchicalOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<Linkage> LINKAGE = new Key<>("linkage", null);
  private static final Key<Double> HEIGHT = new Key<>("height", null);

  private HierarchicalOptions(Map<String, Object> values) {
    super(values);
    Linkage linkage = find(LINKAGE);
    boolean usesMeans =
        linkage == Linkage.WARD || linkage == Linkage.CENTROID || linkage == Linkage.MEDIAN;
    if (usesMeans && (metric() != Metric.EUCLIDEAN || dissimilarity() != null)) {
      throw new InvalidInputException(
          "--linkage %s cannot use %s: it compares the means of clusters, which stand for their rows only under Euclidean distance."
                  .formatted(
                      linkage,
                      dissimilarity() == null
                          ? "--metric " + metric()
                          : "a dissimilarity of your own")
              + " Use --linkage average, complete or minimax, or --metric euclidean.");
    }
    if (k() != null && height() != null) {
      throw new InvalidInputException("--k and --height both say where to cut. Give only one.");
    }
  }

  /** Ward linkage, with the other defaults of {@link #of}. */
  public static HierarchicalOptions defaults() {
    return of(Linkage.WARD);
  }

  /** The defaults, with a sample of 20,000 rows, or 10,000 for minimax and DIANA. */
  public static HierarchicalOptions of(Linkage linkage) {
    boolean costly = linkage == Linkage.MINIMAX || linkage == Linkage.DIANA;
    return new HierarchicalOptions(Map.of())
        .with(LINKAGE, linkage)
        .withSample(costly ? USUAL_SAMPLE : 2 * USUAL_SAMPLE);
  }

  public Linkage linkage() {
    return get(LINKAGE);
  }

  /** The number of clusters to cut the tree into, or the candidates for it, if given. */
  public @Nullable ClusterCount k() {
    return find(K);
  }

  public HierarchicalOptions withK(ClusterCount value) {
    return with(K, value);
  }

  public HierarchicalOptions withK(int value) {
    return withK(ClusterCount.of(value));
  }

  /** The height to cut the tree at, if given. */
  public @Nullable Double height() {
    return find(HEIGHT);
  }

  public HierarchicalOptions withHeight(double value) {
    return with(HEIGHT, notNegative("--height", value));
  }

  @Override
  HierarchicalOptions from(Map<String, Object> changed) {
    return new HierarchicalOptions(changed);
  }
}
