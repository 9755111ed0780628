package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the width that gives the tightest embedding, from wide to narrow.
 *
 * <p>Tightness alone would choose a width at which a few rows come loose, so a width counts only if
 * its clusters are all substantial and the graph has not fallen apart. Wide graphs are dense, and
 * are tried on a pilot sample. Widths too narrow for the pilot are sparse, and are tried on all.
 */
final class WidthSearch {
  /** With fewer resolved groups for each cluster, the last eigenvectors are lost in rounding. */
  private static final double LEAST_RESOLVED = 0.25;

  private static final int PILOT_ROWS = 1200;
  private static final int PILOT_ROWS_PER_CLUSTER = 20;
  private static final int SCALE_ROWS = 300;
  private static final int MOST_WIDTHS = 48;
  private static final int SPARSE_ROW = 400;

  /** Each step squares every affinity. */
  private static final double STEP = Math.sqrt(2);

  /** Below this distortion the clusters are apart, and a narrower width could only split them. */
  private static final double TIGHT = 1e-4;

  /** A cluster is substantial from this share of the mean cluster's rows. */
  private static final double SMALLEST_SHARE = 0.02;

  private static final double MOST_REMOTE = 0.1;

  /** Added to every distortion, since a chance gap can bring that of a small piece to zero. */
  private static final double CHANCE = 0.005;

  private static final double CLEAR_GAIN = 0.9;

  /** With a greater imbalance than this, the search does not stop early. */
  private static final double EVEN = 4;

  private final int k;
  private final long seed;
  private double sigma;

  private WidthSearch(int k, double sigma, long seed) {
    this.k = k;
    this.sigma = sigma;
    this.seed = seed;
  }

  static Embedding best(Sample sample, int k, long seed) {
    Sample pilot =
        sample.part(sample.choose(Math.max(PILOT_ROWS, PILOT_ROWS_PER_CLUSTER * k), seed));
    double widest = spread(sample.part(sample.choose(SCALE_ROWS, seed))) / 2;
    WidthSearch search = new WidthSearch(k, widest, seed);
    Embedding best = search.narrow(pilot, Long.MAX_VALUE);
    if (best == null) {
      return new Embedder(sample, widest, seed).embed(k, 0);
    }
    if (pilot == sample && best.converged()) {
      return best;
    }
    Embedding whole = search.embedAll(sample, best.sigma());
    if (pilot == sample || whole.distortion() < TIGHT) {
      return whole;
    }
    Embedding narrower = search.narrow(sample, (long) SPARSE_ROW * sample.size());
    return narrower != null && improves(narrower, whole)
        ? search.embedAll(sample, narrower.sigma())
        : whole;
  }

  /** A distance that few pairs exceed: the size of the data, whatever its outliers. */
  private static double spread(Sample sample) {
    double[][] rows = new double[sample.size()][];
    AllPairs.whole(sample, (row, distances) -> rows[row] = distances.clone());
    double[] sorted =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(d -> d > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[(int) (0.9 * sorted.length)];
  }

  /** Goes on from the current width until the clusters are apart or the graph is in pieces. */
  private @Nullable Embedding narrow(Sample sample, long mostEntries) {
    Embedding best = null;
    int failures = 0;
    for (int step = 0; step < MOST_WIDTHS && failures < 2; step++, sigma /= STEP) {
      Embedder embedder = new Embedder(sample, sigma, seed);
      if (embedder.entries() > mostEntries) {
        break;
      }
      if (embedder.trace() < LEAST_RESOLVED * k) {
        continue;
      }
      Embedding trial = embedder.trial(k, smallest(sample));
      if (inPieces(trial)) {
        break;
      }

      if (trial.substantial() && (best == null || improves(trial, best))) {
        best = trial;
      }
      // A small cluster may be scattered outliers, which a narrower width would set aside.
      boolean even = best != null && best.imbalance() < EVEN;
      failures = even && !trial.substantial() ? failures + 1 : 0;
      if (even && trial.substantial() && trial.distortion() < TIGHT) {
        break;
      }
    }
    return best;
  }

  /** More rows have longer tails, which may need a wider width than the pilot did. */
  private Embedding embedAll(Sample sample, double width) {
    Embedding embedding = new Embedder(sample, width, seed).embed(k, smallest(sample));
    for (int step = 0; step < 3 && !embedding.substantial(); step++) {
      embedding = new Embedder(sample, embedding.sigma() * STEP, seed).embed(k, smallest(sample));
    }
    return embedding;
  }

  /**
   * Distortion comes from the rows at a boundary, so it is low for any small piece of a tail. It is
   * therefore weighed against the smallest cluster. A narrower width must also win clearly, since
   * it leans more on chance gaps.
   *
   * <p>In a faint graph each row hangs on its few nearest, and in many dimensions the distortion
   * then falls whether or not there are gaps. Such a width displaces even clusters only by parting
   * its own.
   */
  private static boolean improves(Embedding narrower, Embedding wider) {
    if (narrower.faint() && narrower.distortion() > CHANCE && wider.imbalance() < EVEN) {
      return false;
    }

    return score(narrower) < CLEAR_GAIN * score(wider);
  }

  /** Most data has a handful of rows that lie apart by chance, and eight seldom do. */
  private static double score(Embedding embedding) {
    int[] sizes = new int[Arrays.stream(embedding.labels()).max().orElseThrow() + 1];
    Arrays.stream(embedding.labels()).filter(label -> label >= 0).forEach(label -> sizes[label]++);
    double fewest = Math.max(1, Arrays.stream(sizes).min().orElse(1));
    return (embedding.distortion() + Math.max(CHANCE, StrictMath.pow(2 / fewest, 4)))
        * embedding.imbalance();
  }

  private boolean inPieces(Embedding trial) {
    return trial.components() > k || trial.remoteShare() > MOST_REMOTE;
  }

  /**
   * At least three rows of the usual weight, unless the clusters themselves are about that small.
   */
  private double smallest(Sample sample) {
    double copies =
        Arrays.stream(sample.weights()).map(weight -> Math.max(1, weight)).average().orElseThrow();
    double rows = (double) sample.size() / k;
    return copies * Math.max(SMALLEST_SHARE * rows, Math.min(3, Math.floor(rows / 2)));
  }
}
