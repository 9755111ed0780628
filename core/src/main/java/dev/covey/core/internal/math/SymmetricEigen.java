package dev.covey.core.internal.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a small symmetric matrix, largest first.
 *
 * @param vectors one row for each value, of unit length
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  public static SymmetricEigen of(double[][] matrix) {
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(matrix.length, true, true);
    if (!solver.decompose(new DMatrixRMaj(matrix))) {
      throw new IllegalStateException("The eigenvalues of a symmetric matrix did not converge");
    }
    List<Integer> order =
        IntStream.range(0, matrix.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
            .toList();
    return new SymmetricEigen(
        order.stream().mapToDouble(i -> solver.getEigenvalue(i).real).toArray(),
        order.stream()
            .map(
                i ->
                    Arrays.copyOf(
                        Objects.requireNonNull(solver.getEigenVector(i)).data, matrix.length))
            .toArray(double[][]::new));
  }
}
