package dev.covey.core.internal.methods.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * D^-1/2 A D^-1/2 over some rows of a graph, where a row of weight w acts as w copies. Each
 * connected component has a known eigenvector of eigenvalue 1. These are removed from every
 * product, so a solver never has to tell them apart.
 */
final class NormalizedMatrix {

  private final Affinities affinities;
  private final int[] components;
  private final int componentCount;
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
    double[][] scaled = new double[vectors.length][size()];
    for (int v = 0; v < vectors.length; v++) {
      for (int row = 0; row < scales.length; row++) {
        scaled[v][row] = scales[row] * vectors[v][row];
      }
    }
    double[][] products = affinities.times(scaled);
    for (int v = 0; v < vectors.length; v++) {
      for (int row = 0; row < scales.length; row++) {
        products[v][row] = scales[row] * products[v][row] + diagonal[row] * vectors[v][row];
      }
      removeKnown(products[v]);
    }
    return products;
  }

  /** Makes a vector orthogonal to the known eigenvectors, and zero on the rows left out. */
  void removeKnown(double[] vector) {
    double[] overlaps = new double[componentCount + 1];
    for (int row = 0; row < vector.length; row++) {
      overlaps[components[row] + 1] += known[row] * vector[row];
    }
    for (int row = 0; row < vector.length; row++) {
      vector[row] =
          components[row] < 0 ? 0 : vector[row] - overlaps[components[row] + 1] * known[row];
    }
  }
}
