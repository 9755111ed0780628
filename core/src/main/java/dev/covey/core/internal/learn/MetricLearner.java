package dev.covey.core.internal.learn;

import dev.covey.core.InvalidInputException;
import dev.covey.core.MetricForm;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.math.SymmetricEigen;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * The metric of Xing, Ng, Jordan and Russell (2003): the greatest mean distance between dissimilar
 * pairs, while the mean squared distance between similar pairs is 1.
 *
 * <p>Once the similar pairs are whitened, that asks for the map L of unit Frobenius norm with the
 * greatest mean |L z| over the dissimilar differences z. This mean is convex and homogeneous in L,
 * so replacing L by its normalised gradient never lowers it, and needs neither a step size nor a
 * projection. The problem is concave in L'L, which gives a bound on the distance from the optimum,
 * and the iteration stops on that bound.
 */
public final class MetricLearner {
  /** The full form takes d^3 operations a step. */
  private static final int MOST_FULL_FEATURES = 1000;

  /** Keeps a direction in which no similar pair differs from getting an infinite weight. */
  private static final double RIDGE = 1e-6;

  /** The least squared stretch of a whitened direction, which keeps the map invertible. */
  private static final double FLOOR = 1e-12;

  private static final double TOLERANCE = 1e-7;
  private static final int STEPS_PER_CHECK = 10;
  private static final int MOST_STEPS = 10_000;
  private static final double MOST_WORK = 3e10;

  /**
   * A learned metric: the distance of a and b is the length of {@code map * (a - b)}.
   *
   * @param map square and invertible
   * @param objective the mean distance between dissimilar pairs
   */
  public record Result(double[][] map, double objective, int iterations, boolean converged) {
    /** The weight of each feature's squared difference: the diagonal of the metric's matrix. */
    public double[] featureWeights() {
      return IntStream.range(0, map.length)
          .mapToDouble(f -> Arrays.stream(map).mapToDouble(row -> row[f] * row[f]).sum())
          .toArray();
    }
  }

  private final boolean full;
  private final int dimension;

  /** The whitened differences of the dissimilar pairs, one in each row. */
  private final DMatrixRMaj differences;

  private final DMatrixRMaj whitening;

  /** In the diagonal form, this and the other square matrices are just their diagonals. */
  private DMatrixRMaj map;

  private double objective;

  private MetricLearner(double[][] similar, double[][] dissimilar, boolean full) {
    this.full = full;
    dimension = similar[0].length;
    DMatrixRMaj near = new DMatrixRMaj(similar);
    DMatrixRMaj far = new DMatrixRMaj(dissimilar);
    double[] units = new double[dimension];
    Arrays.setAll(units, f -> unit(similar, dissimilar, f));
    CommonOps_DDRM.divideCols(near, units);
    whitening =
        function(scatter(near, similar.length), value -> 1 / Math.sqrt(Math.max(0, value) + RIDGE));
    CommonOps_DDRM.divideCols(whitening, units);
    differences = apply(whitening, far);
    map = full ? CommonOps_DDRM.identity(dimension) : new DMatrixRMaj(1, dimension);
    if (!full) {
      map.fill(1);
    }
    CommonOps_DDRM.scale(1 / Math.sqrt(dimension), map);
  }

  /** Refuses a problem that is too large, before its rows are fetched. */
  public static void requireRoom(long pairs, int dimension, MetricForm form) {
    if (form == MetricForm.FULL && dimension > MOST_FULL_FEATURES) {
      throw new InvalidInputException(
          "--form full takes at most %s features, and there are %s. Use --form diagonal, or fewer --features."
              .formatted(MOST_FULL_FEATURES, dimension));
    }
    Budget.current()
        .require(
            8.0 * Double.BYTES * dimension * (pairs + dimension),
            Phrases.format("Learning from %,d pairs of %,d features", pairs, dimension),
            "use fewer pairs or features");
  }

  /** Learns from pairs of row numbers. */
  public static Result learn(
      double[][] rows, int[][] similar, int[][] dissimilar, MetricForm form) {
    if (similar.length == 0 || dissimilar.length == 0) {
      throw new InvalidInputException(
          "There are %s similar and %s dissimilar pairs. A metric is learned from their contrast: give some of each."
              .formatted(similar.length, dissimilar.length));
    }
    requireRoom((long) similar.length + dissimilar.length, rows[0].length, form);
    double[][] apart = differences(rows, dissimilar);
    if (Arrays.stream(apart).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0)) {
      throw new InvalidInputException(
          "In every dissimilar pair the two rows are equal, so no metric can part them. Check the pairs and --features.");
    }
    return new MetricLearner(differences(rows, similar), apart, form == MetricForm.FULL).solve();
  }

  private static double[][] differences(double[][] rows, int[][] pairs) {
    double[][] differences = new double[pairs.length][rows[0].length];
    for (int p = 0; p < pairs.length; p++) {
      int[] pair = pairs[p];
      if (pair.length != 2 || Arrays.stream(pair).anyMatch(row -> row < 0 || row >= rows.length)) {
        throw new InvalidInputException(
            "The pair %s must be two row numbers from 0 to %s."
                .formatted(Arrays.toString(pair), rows.length - 1));
      }
      Arrays.setAll(differences[p], f -> rows[pair[0]][f] - rows[pair[1]][f]);
    }
    return differences;
  }

  /** A feature's typical difference, so that the result does not depend on its unit. */
  private static double unit(double[][] similar, double[][] dissimilar, int f) {
    double squares =
        Stream.concat(Arrays.stream(similar), Arrays.stream(dissimilar))
            .mapToDouble(z -> z[f] * z[f])
            .average()
            .orElseThrow();
    return squares > 0 ? Math.sqrt(squares) : 1;
  }

  private Result solve() {
    double work = 2.0 * (differences.numRows + dimension) * map.getNumElements();
    double mostSteps = Math.max(10 * STEPS_PER_CHECK, Math.min(MOST_STEPS, MOST_WORK / work));
    int steps = 0;
    DMatrixRMaj gradient = gradient();
    boolean converged = false;
    while (!converged && steps < mostSteps) {
      map = apply(gradient, map);
      CommonOps_DDRM.divide(map, NormOps_DDRM.normF(map));
      gradient = gradient();
      converged =
          ++steps % STEPS_PER_CHECK == 0 && largest(gradient) <= (1 + TOLERANCE) * objective;
    }
    DMatrixRMaj root =
        function(
            full ? scatter(map, 1) : apply(map, map), value -> Math.sqrt(Math.max(FLOOR, value)));
    DMatrixRMaj whole =
        full
            ? CommonOps_DDRM.mult(root, whitening, null)
            : CommonOps_DDRM.diag(apply(root, whitening).data);
    return new Result(whole.get2DData(), objective, steps, converged);
  }

  /** The mean of z z' / |L z|, whose largest eigenvalue is the objective only at the optimum. */
  private DMatrixRMaj gradient() {
    DMatrixRMaj mapped = apply(map, differences);
    CommonOps_DDRM.elementMult(mapped, mapped);
    double[] lengths =
        Arrays.stream(CommonOps_DDRM.sumRows(mapped, null).data).map(Math::sqrt).toArray();
    objective = Arrays.stream(lengths).average().orElseThrow();
    DMatrixRMaj scaled = differences.copy();
    CommonOps_DDRM.multRows(
        Arrays.stream(lengths).map(length -> length > 0 ? 1 / Math.sqrt(length) : 0).toArray(),
        scaled);
    return scatter(scaled, lengths.length);
  }

  /** The sum over the rows z of z z', divided by a count. */
  private DMatrixRMaj scatter(DMatrixRMaj rows, int count) {
    DMatrixRMaj sum =
        full
            ? CommonOps_DDRM.multTransA(rows, rows, null)
            : CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(rows, rows, null), null);
    CommonOps_DDRM.divide(sum, count);
    return sum;
  }

  /** Multiplies each row, as a vector, by a square matrix. */
  private DMatrixRMaj apply(DMatrixRMaj square, DMatrixRMaj rows) {
    if (full) {
      return CommonOps_DDRM.multTransB(rows, square, null);
    }
    DMatrixRMaj scaled = rows.copy();
    CommonOps_DDRM.multCols(scaled, square.data);
    return scaled;
  }

  private double largest(DMatrixRMaj symmetric) {
    return full
        ? SymmetricEigen.of(symmetric.get2DData()).values()[0]
        : CommonOps_DDRM.elementMax(symmetric);
  }

  /** Applies a function to the eigenvalues of a symmetric matrix. */
  private DMatrixRMaj function(DMatrixRMaj symmetric, DoubleUnaryOperator function) {
    if (!full) {
      return DMatrixRMaj.wrap(1, dimension, Arrays.stream(symmetric.data).map(function).toArray());
    }
    SymmetricEigen eigen = SymmetricEigen.of(symmetric.get2DData());
    DMatrixRMaj vectors = new DMatrixRMaj(eigen.vectors());
    DMatrixRMaj scaled = vectors.copy();
    CommonOps_DDRM.multRows(Arrays.stream(eigen.values()).map(function).toArray(), scaled);
    return CommonOps_DDRM.multTransA(vectors, scaled, null);
  }
}
