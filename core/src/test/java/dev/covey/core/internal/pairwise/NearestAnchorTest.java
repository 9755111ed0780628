package dev.covey.core.internal.pairwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.Distance;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestAnchorTest {
  @Property(tries = 24, seed = "1")
  void pruningNeverChangesALabel(@ForAll long seed) {
    Random random = new Random(seed);
    Distance distance =
        Distance.of(
            List.of(
                    Metric.EUCLIDEAN,
                    Metric.SQEUCLIDEAN,
                    Metric.MANHATTAN,
                    Metric.CHEBYSHEV,
                    Metric.HAVERSINE,
                    Metric.GOWER)
                .get(random.nextInt(6)));
    // Whole coordinates give many ties, and stray labels give mixed groups.
    Supplier<double[]> point = () -> random.ints(2, -60, 60).asDoubleStream().toArray();
    double[][] anchors =
        Stream.generate(point).limit(1 + random.nextInt(2500)).toArray(double[][]::new);
    int[] labels =
        Arrays.stream(anchors)
            .mapToInt(a -> random.nextInt(30) == 0 ? random.nextInt(40) : (int) (a[0] + 60) / 45)
            .toArray();
    double[][] rows = Stream.generate(point).limit(300).toArray(double[][]::new);
    assertNearestLabels(distance, anchors, labels, rows);
  }

  /** Far from the origin, and with near ties, any slip in the bound on float rounding shows. */
  @Property(tries = 40, seed = "2")
  void theScreenNeverChangesALabel(@ForAll long seed) {
    Random random = new Random(seed);
    Distance distance =
        Distance.of(
            List.of(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN, Metric.COSINE).get(random.nextInt(3)));
    int dimension = 4 + random.nextInt(20);
    double scale = Math.pow(10, random.nextInt(-40, 40));
    double apart = Math.pow(10, random.nextInt(9));
    Supplier<double[]> point =
        () -> {
          double shift = apart * random.nextInt(3);
          return random
              .ints(dimension, 0, 3)
              .mapToDouble(x -> scale * (shift + x + 1e-9 * random.nextInt(2)))
              .toArray();
        };
    double[][] anchors =
        Stream.generate(point).limit(1 + random.nextInt(900)).toArray(double[][]::new);
    assertNearestLabels(
        distance,
        anchors,
        random.ints(anchors.length, 0, 7).toArray(),
        Stream.generate(point).limit(300).toArray(double[][]::new));
  }

  private static void assertNearestLabels(
      Distance distance, double[][] anchors, int[] labels, double[][] rows) {
    int[] found = new NearestAnchor(distance, anchors, labels).clusters(DenseBlock.of(rows));
    DenseTargets targets = distance.to(anchors);
    double[] all = new double[anchors.length];
    for (int row = 0; row < rows.length; row++) {
      targets.distances(rows[row], 0, all.length, all);
      int nearest =
          IntStream.range(0, all.length).reduce((a, b) -> all[b] < all[a] ? b : a).orElseThrow();
      assertThat(found[row]).isEqualTo(labels[nearest]);
    }
  }

  @Test
  void aRefusalNamesTheLargestSampleThatFits() {
    long fitting =
        Long.parseLong(refusalOf(5_000_000).getMessage().replaceAll(".*--sample (\\d+).*", "$1"));
    assertThat(refusalOf(fitting)).isNull();
    assertThat(refusalOf(fitting + 1)).isInstanceOf(InvalidInputException.class);
  }

  private static Throwable refusalOf(long rows) {
    return Budget.of(1, 1e9)
        .spend(() -> catchThrowable(() -> new Footprint("a test", 8, 1).require(rows, 16)));
  }
}
