package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * D^-1/2 A D^-1/2 over some rows of a graph, where a row of weight w acts as w copies. Each
 * connected component has a known eigenvector of eigenvalue 1. These are removed from every
 * product, so a solver never has to tell them apart.
 */
final class NormalizedMatrix {

  private static final int FEWEST_ROWS_TO_SHARE = 1000;

  private final Affinities affinities;
  private final int[] components;
  private final int componentCount;

  /** Where each run of rows of one component begins, and where the last ends. */
  private final int[] runs;

  private final double[] scales;
  private final double[] diagonal;

  /** Each row's value in the known eigenvector of its component. */
  private final double[] known;

  private final double lowest;

  /**
   * Leaves out the rows of component -1. Every other row must have a neighbour or a copy.
   *
   * @param definite whether the affinities with a diagonal of ones have no negative eigenvalue
   */
  NormalizedMatrix(Affinities affinities, double[] weights, int[] components, boolean definite) {
    this.affinities = affinities;
    this.components = components;
    int size = weights.length;
    runs =
        IntStream.rangeClosed(0, size)
            .filter(row -> row == 0 || row == size || components[row] != components[row - 1])
            .toArray();
    componentCount = Arrays.stream(components).max().orElseThrow() + 1;
    double[] sums =
        affinities.sums(
            IntStream.range(0, size)
                .mapToDouble(row -> components[row] < 0 ? 0 : weights[row])
                .toArray());
    scales = new double[size];
    diagonal = new double[size];
    known = new double[size];
    double[] volumes = new double[componentCount];
    double deepest = 0;
    for (int row : included().toArray()) {
      double copies = Math.max(0, weights[row] - 1);
      double degree = sums[row] + copies;
      scales[row] = Math.sqrt(weights[row] / degree);
      diagonal[row] = copies / degree;
      known[row] = weights[row] * degree;
      volumes[components[row]] += known[row];
      deepest = Math.max(deepest, Math.min(1, weights[row]) / degree);
    }
    included().forEach(row -> known[row] = Math.sqrt(known[row] / volumes[components[row]]));
    lowest = definite ? -Math.min(1, 1.01 * deepest + 1e-7) : -1;
  }

  /** The rows of the matrix, in rising order. */
  IntStream included() {
    return IntStream.range(0, components.length).filter(row -> components[row] >= 0);
  }

  int size() {
    return components.length;
  }

  int componentCount() {
    return componentCount;
  }

  /** No eigenvalue is below this. */
  double lowest() {
    return lowest;
  }

  /** The eigenvector of eigenvalue 1 that belongs to a component. */
  double[] knownVector(int component) {
    return IntStream.range(0, size())
        .mapToDouble(row -> components[row] == component ? known[row] : 0)
        .toArray();
  }

  double[][] times(double[][] vectors) {
    double[][] scaled = new double[vectors.length][];
    eachVector(vectors.length, v -> scaled[v] = scaled(vectors[v]));
    double[][] products = affinities.times(scaled);
    eachVector(vectors.length, v -> finish(products[v], vectors[v]));
    return products;
  }

  /** Works on so many vectors of this size, on every core if they are long. */
  void eachVector(int count, IntConsumer work) {
    if (size() < FEWEST_ROWS_TO_SHARE) {
      IntStream.range(0, count).forEach(work);
    } else {
      Parallel.each(count, work);
    }
  }

  private double[] scaled(double[] vector) {
    double[] scaled = new double[vector.length];
    for (int row = 0; row < scaled.length; row++) {
      scaled[row] = scales[row] * vector[row];
    }
    return scaled;
  }

  private void finish(double[] product, double[] vector) {
    for (int row = 0; row < product.length; row++) {
      product[row] = scales[row] * product[row] + diagonal[row] * vector[row];
    }
    removeKnown(product);
  }

  /** Makes a vector orthogonal to the known eigenvectors, and zero on the rows left out. */
  void removeKnown(double[] vector) {
    double[] overlaps = new double[componentCount + 1];
    for (int run = 0; run + 1 < runs.length; run++) {
      overlaps[components[runs[run]] + 1] += Vectors.dot(known, vector, runs[run], runs[run + 1]);
    }
    for (int run = 0; run + 1 < runs.length; run++) {
      int component = components[runs[run]];
      if (component < 0) {
        Arrays.fill(vector, runs[run], runs[run + 1], 0);
      } else {
        Vectors.addTo(vector, -overlaps[component + 1], known, runs[run], runs[run + 1]);
      }
    }
  }
}
