package dev.covey.core.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.TextColumn;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DistanceTest {
  private static double between(Distance distance, double[] a, double[] b) {
    double[] out = new double[1];
    distance.to(DenseBlock.of(b)).distances(DenseBlock.of(a), 0, 0, 1, out);
    return out[0];
  }

  private static double[] row(double... values) {
    return values;
  }

  @Test
  void gowerAveragesNumbersAndMismatches() {
    Distance gower = Distance.gower(new boolean[] {false, true, true}, row(2, 1, 1));
    assertThat(between(gower, row(0.25, 0, 1), row(0.75, 3, 1))).isEqualTo((2 * 0.5 + 1) / 4);
  }

  @Test
  void haversineCrossesTheDateLineAndReachesTheAntipode() {
    Distance globe = Distance.of(Metric.HAVERSINE);
    double degree = Math.toRadians(6_371_008.8);
    assertThat(between(globe, row(0, 179.5), row(0, -179.5))).isCloseTo(degree, within(1e-6));
    assertThat(between(globe, row(3, 9), row(10, 9))).isCloseTo(7 * degree, within(1e-6));
    assertThat(between(globe, row(90, 0), row(-90, 0))).isCloseTo(180 * degree, within(1e-6));
  }

  @Test
  void tableRowsAreFoundByIdBeforeZeros() {
    Block target =
        DenseBlock.of(row(0, 0, 5)).withTags(RowTags.NONE.withIds(TextColumn.of(List.of("b"))));
    Block query = DenseBlock.of(row(4, 5, 0));
    double[] out = new double[1];
    Distance.precomputed(List.of("a", "b", "c")).to(target).distances(query, 0, 0, 1, out);
    assertThat(out).containsExactly(5);
    Distance.of(Metric.PRECOMPUTED).to(target).distances(query, 0, 0, 1, out);
    assertThat(out).containsExactly(4);
  }

  @Test
  void negativeCustomValueIsRefused() {
    assertThatThrownBy(() -> between(Distance.custom((a, b) -> -1), row(1), row(2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("-1.0");
  }

  @Property(tries = 60, seed = "1")
  void denseAndSparseTargetsAgreeWithTheDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(9);
    double[][] rows = new double[1 + random.nextInt(1500)][dimension];
    for (double[] row : rows) {
      Arrays.setAll(row, f -> f > 0 && random.nextBoolean() ? 0 : random.nextGaussian());
      double length = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
      Arrays.setAll(row, f -> row[f] / length);
    }
    int from = random.nextInt(rows.length);
    int query = random.nextInt(rows.length);
    for (Metric metric : EnumSet.range(Metric.EUCLIDEAN, Metric.COSINE)) {
      double[] expected = new double[rows.length];
      Arrays.setAll(expected, j -> j < from ? 0 : defined(metric, rows[query], rows[j]));
      for (Block block : List.of(DenseBlock.of(rows), DenseBlock.of(rows).toSparse())) {
        double[] out = new double[rows.length];
        Distance.of(metric).to(block).distances(block, query, from, rows.length, out);
        assertThat(out).containsExactly(expected, within(1e-12));
        assertThat(out[query]).isZero();
      }
    }
  }

  private static double defined(Metric metric, double[] a, double[] b) {
    double[] gaps = IntStream.range(0, a.length).mapToDouble(f -> Math.abs(a[f] - b[f])).toArray();
    return switch (metric) {
      case EUCLIDEAN -> Math.sqrt(defined(Metric.SQEUCLIDEAN, a, b));
      case SQEUCLIDEAN -> Arrays.stream(gaps).map(gap -> gap * gap).sum();
      case MANHATTAN -> Arrays.stream(gaps).sum();
      case CHEBYSHEV -> Arrays.stream(gaps).max().orElseThrow();
      default -> 1 - IntStream.range(0, a.length).mapToDouble(f -> a[f] * b[f]).sum();
    };
  }

  @Test
  void aPlaceWithTwoNamesIsOnePlace() {
    double[] metres = new double[2];
    DenseTargets places = Distance.of(Metric.HAVERSINE).to(new double[][] {{10, 180}, {90, 0}});
    places.distances(new double[] {10, -180}, 0, 1, metres);
    places.distances(new double[] {90, 77}, 1, 2, metres);
    assertThat(metres).containsOnly(0);
  }
}
