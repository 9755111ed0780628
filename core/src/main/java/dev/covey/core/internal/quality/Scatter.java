package dev.covey.core.internal.quality;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.Targets;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The sums of squares of a clustering, and the indices that follow from them, in two passes. Noise
 * and rows of weight 0 are left out. Distances are Euclidean, to each cluster's mean.
 */
public final class Scatter {
  /** Davies-Bouldin compares every two means; past this many products it takes a subset. */
  private static final double COMPARISON_BUDGET = 1e10;

  /**
   * Above this many sums, order-independent ones take more memory than their last digit is worth.
   */
  private static final long MOST_STABLE_SUMS = 1 << 19;

  /** The means that go over the others together, while those are in the cache. */
  private static final int BAND = 32;

  private final double[] weights;
  private final double[][] means;
  private final double[] squares;
  private final double[] lengths;

  private Scatter(double[] weights, double[][] means, double[] squares, double[] lengths) {
    this.weights = weights;
    this.means = means;
    this.squares = squares;
    this.lengths = lengths;
  }

  /** Whether the means of k clusters fit in memory, with their copies in flight. */
  public static boolean fits(int k, int dimension) {
    double bytes = 8.0 * k * (dimension + 16);
    return bytes < 1 << 29 && 8 * bytes < Budget.current().bytes();
  }

  /** Measures points whose blocks carry clusters below {@code k}. */
  public static Scatter of(Points labelled, int k) {
    int dimension = labelled.dimension();
    Totals totals = labelled.aggregate(new Summing(k, dimension));
    double[] weights = totals.weights.toArray();
    double[][] means = new double[k][dimension];

    for (int cluster = 0; cluster < k; cluster++) {
      for (int feature = 0; feature < dimension && weights[cluster] > 0; feature++) {
        means[cluster][feature] = totals.get(cluster * dimension + feature) / weights[cluster];
      }
    }
    return around(labelled, new Means(weights, means));
  }

  /** Takes one pass less, for a fit that has the means already. */
  static Scatter around(Points labelled, Means known) {
    double[] weights = known.weights();
    double[][] means = known.means();
    int k = weights.length;
    double[] origin = new double[labelled.dimension()];
    double[] norms =
        Arrays.stream(means)
            .mapToDouble(mean -> SquaredDistance.dense(mean, 0, origin, 0, origin.length))
            .toArray();
    double[] sums = labelled.aggregate(new Deviating(means, norms)).toArray();
    return new Scatter(weights, means, Arrays.copyOf(sums, k), Arrays.copyOfRange(sums, k, 2 * k));
  }

  /** Each cluster's mean; zeros for one without rows. */
  public double[][] means() {
    return means;
  }

  /** Whether every cluster has weight, and so a mean. */
  public boolean allFilled() {
    return filled().length == weights.length;
  }

  /** Each cluster's root mean squared distance from its mean; 0 for one without rows. */
  public double[] radii() {
    return IntStream.range(0, weights.length)
        .mapToDouble(
            cluster -> weights[cluster] > 0 ? Math.sqrt(squares[cluster] / weights[cluster]) : 0)
        .toArray();
  }

  public double weight() {
    return Arrays.stream(weights).sum();
  }

  public double within() {
    return Arrays.stream(squares).sum();
  }

  public double between() {
    int[] filled = filled();
    double total = weight();
    double between = 0;
    for (int feature = 0; filled.length > 1 && feature < means[0].length; feature++) {
      double origin = means[filled[0]][feature];
      double grand = 0;
      for (int cluster : filled) {
        grand += weights[cluster] / total * (means[cluster][feature] - origin);
      }
      for (int cluster : filled) {
        double offset = means[cluster][feature] - origin - grand;
        between += weights[cluster] * offset * offset;
      }
    }
    return between;
  }

  /** The variance ratio of Calinski and Harabasz (1974); NaN where it is not defined. */
  public double calinskiHarabasz() {
    int k = filled().length;
    boolean defined = k > 1 && weight() > k && within() > 0;
    return defined ? between() / (k - 1) / (within() / (weight() - k)) : Double.NaN;
  }

  /**
   * The index of Davies and Bouldin (1979); NaN for fewer than two clusters. As in scikit-learn,
   * two clusters with the same mean are not compared.
   */
  public double daviesBouldin() {
    int[] filled = filled();
    if (filled.length < 2) {
      return Double.NaN;
    }
    Block centers =
        DenseBlock.of(Arrays.stream(filled).mapToObj(c -> means[c]).toArray(double[][]::new));
    double[] radii = Arrays.stream(filled).mapToDouble(c -> lengths[c] / weights[c]).toArray();
    Targets targets = Distance.of(Metric.EUCLIDEAN).to(centers);
    int step = daviesBouldinStep();
    double[] worst = new double[(radii.length - step / 2 - 1) / step + 1];
    Parallel.inBands(
        worst.length,
        BAND,
        () -> new double[radii.length],
        (distances, from, to) -> {
          for (int start = 0; start < radii.length; start += targets.tile()) {
            int end = Math.min(radii.length, start + targets.tile());
            for (int at = from; at < to; at++) {
              int one = step / 2 + at * step;
              targets.distances(centers, one, start, end, distances);
              worst[at] = worstRatio(worst[at], radii[one], radii, distances, start, end);
            }
          }
        });
    return Arrays.stream(worst).reduce(0, Double::sum) / worst.length;
  }

  private static double worstRatio(
      double soFar, double radius, double[] radii, double[] distances, int from, int to) {
    double worst = soFar;
    for (int other = from; other < to; other++) {
      if (radius + radii[other] > worst * distances[other] && distances[other] > 0) {
        worst = (radius + radii[other]) / distances[other];
      }
    }
    return worst;
  }

  /** 1 when Davies-Bouldin is exact; n when it is the mean over every nth cluster. */
  public int daviesBouldinStep() {
    double k = filled().length;
    return (int) Math.max(1, Math.min(k / 100, k * k * (means[0].length + 16) / COMPARISON_BUDGET));
  }

  /**
   * The BIC of the clusters read as Gaussian balls of one size, each row belonging to one (Pelleg
   * and Moore 2000). Lower is better.
   */
  double sphericalBic() {
    double total = weight();
    double dimension = means[0].length;
    double variance = flooredWithin() / (total * dimension);
    double logLikelihood = -total * dimension / 2 * (Math.log(2 * Math.PI * variance) + 1);
    for (int cluster : filled()) {
      logLikelihood += weights[cluster] * Math.log(weights[cluster] / total);
    }
    return filled().length * (dimension + 1) * Math.log(total) - 2 * logLikelihood;
  }

  /** The within sum, kept above rounding error so that its logarithm means something. */
  double flooredWithin() {
    return Math.max(within(), 1e-20 * between() + 1e-290);
  }

  private int[] filled() {
    return IntStream.range(0, weights.length).filter(cluster -> weights[cluster] > 0).toArray();
  }

  /** Each cluster's weight, and the mean of its rows: zeros if it has none. */
  public record Means(double[] weights, double[][] means) {}

  /** Each cluster's weight and the weighted sum of its rows. */
  private static final class Totals implements Serializable {
    private final StableSums weights;
    private final StableSums stable;
    private final double[] plain;

    Totals(int k, int dimension) {
      int size = Math.multiplyExact(k, dimension);
      weights = new StableSums(k);
      stable = new StableSums(size <= MOST_STABLE_SUMS ? size : 0);
      plain = new double[size - stable.size()];
    }

    void add(int index, double term) {
      if (plain.length == 0) {
        stable.add(index, term);
      } else {
        plain[index] += term;
      }
    }

    double get(int index) {
      return plain.length == 0 ? stable.get(index) : plain[index];
    }
  }

  private record Summing(int k, int dimension) implements Pass<Totals> {
    @Override
    public Totals zero() {
      return new Totals(k, dimension);
    }

    @Override
    public void add(Totals totals, Block block) {
      int[] clusters = Objects.requireNonNull(block.clusters());
      int[] features = block instanceof SparseBlock sparse ? sparse.features() : null;
      double[] values = block.borrowValues();
      for (int row = 0; row < block.rows(); row++) {
        if (clusters[row] >= 0) {
          double weight = block.weight(row);
          int base = clusters[row] * dimension;
          int start = block.start(row);
          totals.weights.add(clusters[row], weight);
          for (int at = start, end = block.start(row + 1); at < end; at++) {
            totals.add(base + (features == null ? at - start : features[at]), weight * values[at]);
          }
        }
      }
    }

    @Override
    public Totals merge(Totals left, Totals right) {
      left.weights.merge(right.weights);
      left.stable.merge(right.stable);
      Arrays.setAll(left.plain, at -> left.plain[at] + right.plain[at]);
      return left;
    }
  }

  /** Sums each cluster's squared distances to its mean, and after those its distances. */
  private record Deviating(double[][] means, double[] norms) implements Pass.Merging<StableSums> {
    @Override
    public StableSums zero() {
      return new StableSums(2 * means.length);
    }

    @Override
    public void add(StableSums sums, Block block) {
      int[] clusters = Objects.requireNonNull(block.clusters());
      for (int row = 0; row < block.rows(); row++) {
        int cluster = clusters[row];
        if (cluster >= 0 && block.weight(row) > 0) {
          double square =
              block instanceof SparseBlock sparse
                  ? sparseSquare(sparse, row, cluster)
                  : square(block.borrowValues(), block.start(row), means[cluster]);
          sums.add(cluster, block.weight(row) * square);
          sums.add(means.length + cluster, block.weight(row) * Math.sqrt(square));
        }
      }
    }

    private static double square(double[] values, int start, double[] mean) {
      return SquaredDistance.dense(values, start, mean, 0, mean.length);
    }

    private double sparseSquare(SparseBlock block, int row, int cluster) {
      double stored = 0;
      double covered = 0;
      for (int at = block.start(row); at < block.start(row + 1); at++) {
        double mean = means[cluster][block.features()[at]];
        stored += (block.values()[at] - mean) * (block.values()[at] - mean);
        covered += mean * mean;
      }
      double sum = stored + Math.max(0, norms[cluster] - covered);
      // Far from the origin the subtraction loses the small features, so go through all of them.
      return sum > 1e-24 * covered && sum < 1e-7 * covered
          ? square(block.row(row), 0, means[cluster])
          : sum;
    }
  }
}
