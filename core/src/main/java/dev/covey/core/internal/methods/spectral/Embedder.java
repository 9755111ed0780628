package dev.covey.core.internal.methods.spectral;

import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.math.UnitLength;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.internal.methods.kmeans.KMeansSolution;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ng, Jordan and Weiss's steps on one graph. Any isolated handful of rows has an eigenvalue of 1
 * and would take a cluster for itself, so such rows are set aside and the steps are repeated.
 */
final class Embedder {
  /** The solver's budgets, in multiplications for each vector. */
  private static final double FULL_WORK = 3e9;

  private static final double TRIAL_WORK = 1e8;
  private static final int FEW_CLUSTERS = 16;
  private static final int MOST_ATTEMPTS = 3;
  private static final int FEWEST_PRODUCTS = 40;
  private static final int MOST_PRODUCTS = 6000;

  private final Sample sample;
  private final double sigma;
  private final Affinities affinities;
  private final long seed;

  /** A row counts once however light it is, and a heavier one as so many copies. */
  private final double[] copies;

  /** Each row's affinities to the others, added up. */
  private final double[] sums;

  Embedder(Sample sample, double sigma, long seed) {
    this.sample = sample;
    this.sigma = sigma;
    this.seed = seed;
    affinities = new Affinities(sample, sigma);
    copies = Arrays.stream(sample.weights()).map(weight -> Math.max(1, weight)).toArray();
    sums = affinities.sums(copies);
  }

  /** Whether most rows have, in all, less affinity than one copy would give them. */
  boolean faint() {
    return IntStream.range(0, sums.length)
            .filter(row -> sums[row] + copies[row] < 2)
            .mapToDouble(row -> copies[row])
            .sum()
        > Arrays.stream(copies).sum() / 2;
  }

  /**
   * The sum of the eigenvalues, were each row its own neighbour, is about how many groups it tells
   * apart.
   */
  boolean resolves(int groups) {
    return IntStream.range(0, sums.length)
            .mapToDouble(row -> copies[row] / (sums[row] + copies[row]))
            .sum()
        >= groups;
  }

  long entries() {
    return affinities.entries();
  }

  /**
   * Clusters the sample with the whole budget.
   *
   * @param setAside whether small groups are remote. A single row with no neighbour always is.
   */
  Embedding embed(int k, boolean setAside) {
    return embed(k, setAside ? smallest(k) : 0, FULL_WORK, Init.KMEANS_PARALLEL);
  }

  /** As {@link #embed}, at a cost that many clusters raise little. */
  Embedding trial(int k) {
    return k <= FEW_CLUSTERS
        ? embed(k, smallest(k), TRIAL_WORK, Init.KMEANS_PARALLEL)
        : embed(k, smallest(k), TRIAL_WORK * FEW_CLUSTERS / k, Init.KMEANS_PLUS_PLUS);
  }

  /** The clustering that needs no solver, or null if the graph has fewer than k sizeable pieces. */
  @Nullable Embedding pieces(int k) {
    int[] components = sizeable(affinities.components(everyRow()), smallest(k));
    return Arrays.stream(components).max().orElseThrow() + 1 < k
        ? null
        : ofComponents(components, k, true);
  }

  private boolean[] everyRow() {
    boolean[] included = new boolean[sample.size()];
    Arrays.fill(included, true);
    return included;
  }

  private int[] sizeable(int[] components, double smallest) {
    return withoutSmall(components, Math.max(smallest, Math.nextUp(1.0)));
  }

  /**
   * A fiftieth of the mean cluster, and at least three rows unless the clusters are about that
   * small.
   */
  private double smallest(int k) {
    double rows = (double) sample.size() / k;
    return Arrays.stream(copies).average().orElseThrow()
        * Math.max(rows / 50, Math.min(3, Math.floor(rows / 2)));
  }

  private Embedding embed(int k, double smallest, double work, Init init) {
    boolean[] included = everyRow();
    for (int attempt = 1; ; attempt++) {
      int[] components = affinities.components(included);
      Embedding embedding = embed(components, k, smallest, work, init);
      if (embedding.substantial() || attempt == MOST_ATTEMPTS) {
        return embedding;
      }
      int[] kept = withoutSmall(embedding.labels(), smallest);
      if (Arrays.stream(kept).filter(label -> label >= 0).count() <= k) {
        return embedding;
      }
      for (int row = 0; row < kept.length; row++) {
        included[row] = kept[row] >= 0;
      }
    }
  }

  private Embedding embed(int[] all, int k, double smallest, double work, Init init) {
    int[] components = sizeable(all, smallest);
    if (Arrays.stream(components).filter(component -> component >= 0).count() < k) {
      return ofComponents(all, k, false);
    }
    int count = Arrays.stream(components).max().orElseThrow() + 1;
    if (count >= k) {
      return ofComponents(components, k, true);
    }
    NormalizedMatrix matrix =
        new NormalizedMatrix(
            affinities, sample.weights(), components, sample.distance().is(Metric.EUCLIDEAN));
    int products =
        (int)
            Math.max(
                FEWEST_PRODUCTS,
                Math.min(MOST_PRODUCTS, work / (entries() + 16.0 * sample.size())));
    TopEigenvectors top = new TopEigenvectors(matrix, k - count, products, seed);
    double[][] vectors = new double[k][];
    Arrays.setAll(vectors, v -> v < count ? matrix.knownVector(v) : top.vector(v - count));
    int[] rows = matrix.included().toArray();
    double[][] placed = new double[rows.length][k];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      Arrays.setAll(placed[i], v -> vectors[v][row]);
      UnitLength.normalize(placed[i]);
    }
    double[] weights = Arrays.stream(rows).mapToDouble(row -> sample.weights()[row]).toArray();
    LocalPoints points = LocalPoints.of(placed, weights);
    KMeansSolution means =
        KMeansFitter.fit(
                points,
                new int[] {k},
                KMeansOptions.of(k).withInit(init).withSeed(seed),
                Loop.PLAIN)
            .get(0);
    int[] found = means.labeler().clusters(Block.join(points.blocks()));
    int[] labels = components.clone();
    for (int i = 0; i < rows.length; i++) {
      labels[rows[i]] = found[i];
    }
    double[] eigenvalues = new double[count + top.values().length];
    Arrays.setAll(eigenvalues, v -> v < count ? 1 : top.values()[v - count]);
    return new Embedding(
        sigma,
        labels,
        means.objective() / Arrays.stream(weights).sum(),
        imbalance(labels),
        eigenvalues,
        count,
        means.k() == k && Arrays.stream(sizes(labels)).allMatch(size -> size >= smallest),
        top.converged());
  }

  /** With k components or more, the k largest are the clusters. */
  private Embedding ofComponents(int[] components, int k, boolean substantial) {
    int[] ranks = Ranks.heaviestFirst(sizes(components));
    int[] labels =
        Arrays.stream(components).map(c -> c >= 0 && ranks[c] < k ? ranks[c] : -1).toArray();
    double[] ones = new double[Math.min(ranks.length, k + 1)];
    Arrays.fill(ones, 1);
    return new Embedding(
        sigma, labels, 0, imbalance(labels), ones, ranks.length, substantial, true);
  }

  /** Renumbers the groups, with -1 for those that are too small. */
  private int[] withoutSmall(int[] groups, double smallest) {
    double[] sizes = sizes(groups);
    int[] numbers = new int[sizes.length];
    int count = 0;
    for (int group = 0; group < sizes.length; group++) {
      numbers[group] = sizes[group] >= smallest ? count++ : -1;
    }
    return Arrays.stream(groups).map(group -> group < 0 ? -1 : numbers[group]).toArray();
  }

  private double[] sizes(int[] groups) {
    double[] sizes = new double[Arrays.stream(groups).max().orElseThrow() + 1];
    for (int row = 0; row < groups.length; row++) {
      if (groups[row] >= 0) {
        sizes[groups[row]] += copies[row];
      }
    }
    return sizes;
  }

  private double imbalance(int[] labels) {
    double[] sizes = sizes(labels);
    return Arrays.stream(sizes).average().orElseThrow() / Arrays.stream(sizes).min().orElseThrow();
  }
}
