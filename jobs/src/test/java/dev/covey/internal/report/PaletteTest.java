package dev.covey.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaletteTest {
  /**
   * Linear RGB as seen normally, then without L, M or S cones (Machado, Oliveira and Fernandes
   * 2009).
   */
  private static final double[][][] VISIONS = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
    {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
    {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}}
  };

  /** From linear sRGB to XYZ, relative to its white. */
  private static final double[][] TO_XYZ = {
    {0.434, 0.376, 0.190}, {0.213, 0.715, 0.072}, {0.018, 0.109, 0.873}
  };

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix)
        .mapToDouble(
            row -> Math.max(0, row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]))
        .toArray();
  }

  private static double[] lab(int argb, double[][] vision) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> (argb >> shift & 0xff) / 255.0)
            .map(value -> value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4))
            .toArray();
    double[] f =
        Arrays.stream(times(TO_XYZ, times(vision, linear)))
            .map(value -> value > 0.008856 ? Math.cbrt(value) : 7.787 * value + 16.0 / 116)
            .toArray();
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }

  @Test
  void allColoursAndTheGreyOfNoiseStayApartForEveryVision() {
    for (double[][] vision : VISIONS) {
      for (int first = -1; first < Palette.COLOURS.size(); first++) {
        for (int second = -1; second < first; second++) {
          double[] a = lab(Palette.argb(first), vision);
          double[] b = lab(Palette.argb(second), vision);
          assertThat(Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2])))
              .as("CIE76 difference of %d and %d", first, second)
              .isGreaterThan(15);
        }
      }
    }
  }

  @Test
  void thirtyTwoClustersHaveMarksOfTheirOwn() {
    assertThat(
            IntStream.range(0, 32)
                .mapToObj(cluster -> Palette.colour(cluster) + Palette.glyph(cluster)))
        .doesNotHaveDuplicates();
  }
}
