package dev.covey.core.internal.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;

class PrincipalPlaneTest {
  @Test
  void findsTheAxesOfARotatedCross() {
    double[][] rows = {{16, 28, 5}, {4, 12, 5}, {6, 23, 5}, {14, 17, 5}};
    PrincipalPlane plane = PrincipalPlane.of(rows, new double[] {1, 1, 1, 1});
    assertThat(plane.mean()).containsExactly(10, 20, 5);
    assertThat(plane.axes()[0]).containsExactly(new double[] {0.6, 0.8, 0}, within(1e-12));
    assertThat(plane.axes()[1]).containsExactly(new double[] {0.8, -0.6, 0}, within(1e-12));
    assertThat(plane.variances()).containsExactly(new double[] {50, 12.5}, within(1e-9));
    assertThat(plane.project(rows[0], 0)).isCloseTo(10, within(1e-12));
  }

  @Test
  void directionsWithoutVarianceAreZero() {
    PrincipalPlane line =
        PrincipalPlane.of(new double[][] {{0, 0}, {3e120, 4e120}}, new double[] {3, 1});
    assertThat(line.axes()[0]).containsExactly(new double[] {0.6, 0.8}, within(1e-12));
    assertThat(line.axes()[1]).containsExactly(new double[] {0, 0}, within(1e-12));
    assertThat(PrincipalPlane.of(new double[][] {{7}, {7}}, new double[] {1, 1}).variances())
        .containsOnly(0);
  }

  @Property(tries = 30, seed = "1")
  void capturesTheVarianceOfTheTopSingularValues(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int width) {
    Random random = new Random(seed);
    double[][] rows = new double[60][width];
    for (double[] row : rows) {
      Arrays.setAll(row, feature -> 100 + random.nextGaussian() * Math.pow(0.6, feature));
    }
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1);
    PrincipalPlane plane = PrincipalPlane.of(rows, weights);
    for (double[] row : rows) {
      Arrays.setAll(row, feature -> row[feature] - plane.mean()[feature]);
    }
    double[] singular = SingularOps_DDRM.singularValues(new DMatrixRMaj(rows));
    for (int axis = 0; axis < 2; axis++) {
      assertThat(plane.variances()[axis])
          .isCloseTo(singular[axis] * singular[axis] / 60, withinPercentage(0.1));
    }
  }
}
