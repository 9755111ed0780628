package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.math.SymmetricEigen;
import dev.covey.core.internal.math.UnitLength;
import dev.covey.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Subspace iteration with Chebyshev filters (Rutishauser 1970; Zhou and Saad 2007). It needs as few
 * products as a Lanczos method up to a small factor, and unlike Lanczos with one vector it finds
 * all the vectors of a repeated eigenvalue, which nearly separate clusters always give.
 */
final class TopEigenvectors {
  /** Vectors beyond the wanted ones, which widen the gap that the filter works on. */
  private static final int SPARE = 3;

  /** The natural logarithm of the most that one filter may favour one vector over another. */
  private static final double MOST_GAIN = 12;

  private static final int MOST_DEGREE = 150;

  /** The error that is allowed in the wanted subspace, as an angle. */
  private static final double ANGLE = 1e-4;

  /** Affinities are floats, so smaller residuals would mean nothing. */
  private static final double SMALLEST_RESIDUAL = 1e-9;

  private final NormalizedMatrix matrix;
  private final int wanted;
  private final SplittableRandom random;
  private final boolean converged;
  private double[][] vectors;
  private double[][] products = new double[0][];
  private double[] values = new double[0];

  /**
   * Finds the leading vectors after the known ones.
   *
   * @param mostProducts the budget, in products of the matrix with the whole subspace
   */
  TopEigenvectors(NormalizedMatrix matrix, int wanted, int mostProducts, long seed) {
    this.matrix = matrix;
    this.wanted = wanted;
    random = new SplittableRandom(seed);
    int room = (int) matrix.included().count() - matrix.componentCount();
    int panels = (wanted + Math.max(SPARE, wanted / 4) + Products.PANEL - 1) / Products.PANEL;
    vectors = new double[Math.min(room, panels * Products.PANEL)][matrix.size()];
    rotate();
    int spent = 0;
    while (excess() > 1 && spent < mostProducts) {
      spent += filter(mostProducts - spent);
      rotate();
    }
    converged = excess() <= 1;
  }

  boolean converged() {
    return converged;
  }

  /** Largest first. Those beyond the wanted ones are estimates from below. */
  double[] values() {
    return values;
  }

  /**
   * One of the wanted vectors. Its product is taken where that is safe, since there a remote row,
   * whose value is far below the solver's error, follows its neighbours.
   */
  double[] vector(int index) {
    double value = values[index];
    return value > 0.01
        ? Arrays.stream(products[index]).map(x -> x / value).toArray()
        : vectors[index];
  }

  /** The largest residual of a wanted vector, as a multiple of what is allowed. */
  private double excess() {
    double gap = values[wanted - 1] - values[values.length - 1];
    double largest = 0;
    for (int v = 0; v < wanted; v++) {
      double[] residual = products[v].clone();
      addTo(residual, -values[v], vectors[v]);
      largest = Math.max(largest, Math.sqrt(dot(residual, residual)));
    }
    return largest / Math.max(SMALLEST_RESIDUAL, ANGLE * gap);
  }

  /** Damps all that lies below the subspace, and returns the number of products that it took. */
  private int filter(int mostDegree) {
    double radius = Math.max(1e-9, values[values.length - 1] - matrix.lowest()) / 2;
    double center = matrix.lowest() + radius;
    double safe = MOST_GAIN / growth((1 - center) / radius);
    double enough =
        1 + StrictMath.log(2 * excess()) / growth((values[wanted - 1] - center) / radius);
    int degree =
        (int) Math.max(1, Math.min(Math.min(safe, enough), Math.min(MOST_DEGREE, mostDegree)));
    double[][] previous = vectors;
    double[][] current = products;
    for (int v = 0; v < vectors.length; v++) {
      recur(current[v], previous[v], previous[v], center, 1 / radius, 0);
    }
    for (int step = 1; step < degree; step++) {
      double[][] next = matrix.times(current);
      for (int v = 0; v < vectors.length; v++) {
        recur(next[v], current[v], previous[v], center, 2 / radius, 1);
      }
      previous = current;
      current = next;
    }
    vectors = current;
    return degree;
  }

  /** The logarithm of the factor by which each degree raises a Chebyshev polynomial at x. */
  private static double growth(double x) {
    return x <= 1 ? 0 : StrictMath.log(x + Math.sqrt(x * x - 1));
  }

  private static void recur(
      double[] product,
      double[] current,
      double[] previous,
      double center,
      double scale,
      double back) {
    for (int row = 0; row < product.length; row++) {
      product[row] = scale * (product[row] - center * current[row]) - back * previous[row];
    }
  }

  /** The Rayleigh-Ritz step: the best eigenvectors that the subspace holds. */
  private void rotate() {
    for (int v = 0; v < vectors.length; v++) {
      while (!orthonormalize(v)) {
        Arrays.setAll(vectors[v], row -> random.nextDouble() - 0.5);
      }
    }
    products = matrix.times(vectors);
    double[][] projected = new double[vectors.length][vectors.length];
    matrix.eachVector(
        vectors.length,
        a -> {
          for (int b = 0; b <= a; b++) {
            projected[a][b] = dot(vectors[a], products[b]);
            projected[b][a] = projected[a][b];
          }
        });
    SymmetricEigen eigen = SymmetricEigen.of(projected);
    values = eigen.values();
    vectors = combine(eigen.vectors(), vectors);
    products = combine(eigen.vectors(), products);
  }

  /** Gram-Schmidt, twice. Returns false if nothing is left of the vector. */
  private boolean orthonormalize(int v) {
    double[] vector = vectors[v];
    double before = dot(vector, vector);
    for (int round = 0; round < 2; round++) {
      matrix.removeKnown(vector);
      for (int earlier = 0; earlier < v; earlier++) {
        addTo(vector, -dot(vector, vectors[earlier]), vectors[earlier]);
      }
    }
    return dot(vector, vector) > 1e-24 * before && UnitLength.normalize(vector);
  }

  private double[][] combine(double[][] coefficients, double[][] basis) {
    double[][] combined = new double[basis.length][basis[0].length];
    matrix.eachVector(
        basis.length,
        v -> {
          for (int b = 0; b < basis.length; b++) {
            addTo(combined[v], coefficients[v][b], basis[b]);
          }
        });
    return combined;
  }

  private static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b, 0, a.length);
  }

  private static void addTo(double[] sum, double factor, double[] term) {
    Vectors.addTo(sum, factor, term, 0, sum.length);
  }
}
