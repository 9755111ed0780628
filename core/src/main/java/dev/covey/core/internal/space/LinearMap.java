package dev.covey.core.internal.space;

import java.io.Serializable;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** A square matrix L that takes a row x to Lx. */
public final class LinearMap implements Serializable {
  private final double[][] rows;
  private transient @Nullable DMatrixRMaj inverse;

  public LinearMap(double[][] rows) {
    this.rows = rows;
  }

  public double[][] rows() {
    return rows;
  }

  /** This map applied to what {@code first} gives. */
  public LinearMap after(LinearMap first) {
    return new LinearMap(
        CommonOps_DDRM.mult(new DMatrixRMaj(rows), new DMatrixRMaj(first.rows), null).get2DData());
  }

  /** Maps the row that starts at {@code start}, in place. */
  void apply(double[] values, int start) {
    double[] row = Arrays.copyOfRange(values, start, start + rows.length);
    for (int i = 0; i < rows.length; i++) {
      double sum = 0;
      for (int j = 0; j < row.length; j++) {
        sum += rows[i][j] * row[j];
      }
      values[start + i] = sum;
    }
  }

  synchronized double[] undo(double[] mapped) {
    if (inverse == null) {
      inverse = new DMatrixRMaj(rows.length, rows.length);
      if (!CommonOps_DDRM.invert(new DMatrixRMaj(rows), inverse)
          || !Arrays.stream(inverse.data).allMatch(Double::isFinite)) {
        CommonOps_DDRM.pinv(new DMatrixRMaj(rows), inverse);
      }
    }
    return CommonOps_DDRM.mult(inverse, new DMatrixRMaj(mapped), null).data;
  }
}
