package dev.covey.core.internal.methods.som;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.InvalidInputException;
import dev.covey.core.SomOptions;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import dev.covey.core.local.LocalSom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SomTest {
  private static double[][] square(int rows, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> new double[] {2 * random.nextDouble(), random.nextDouble()})
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double distance(double[] a, double[] b) {
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
  }

  @Test
  void aChainSettlesOnThreePairsInTheirOrder() {
    LocalSom som =
        LocalSom.fit(new double[][] {{0}, {2}, {10}, {12}, {30}, {32}, {31}}, SomOptions.of(3, 1));
    assertThat(som.centers()).isDeepEqualTo(new double[][] {{31}, {1}, {11}});
    assertThat(som.grid()).isDeepEqualTo(new int[][] {{1, 2, 0}});
    assertThat(som.uMatrix()).isDeepEqualTo(new double[][] {{10, 15, 20}});
    assertThat(som.quantizationError()).isEqualTo(6.0 / 7);
    assertThat(som.topographicError()).isZero();
    assertThat(som.predict(new double[][] {{-5}, {20}, {22}})).containsExactly(1, 2, 0);
  }

  @Property(tries = 30, seed = "1")
  void blurringEqualsTheSumOverAllPairs(
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 4, max = 30) int tenths) {
    double[][] vectors = square(columns * rows, tenths);
    double[][] blurred = new Lattice(columns, rows).blur(vectors, tenths / 10.0);
    for (int unit = 0; unit < vectors.length; unit++) {
      double sum = 0;
      for (int other = 0; other < vectors.length; other++) {
        double steps =
            Math.hypot(unit % columns - other % columns, unit / columns - other / columns);
        sum += Math.exp(-50 * steps * steps / (tenths * tenths)) * vectors[other][1];
      }
      assertThat(blurred[unit][1]).isCloseTo(sum, within(1e-6));
    }
  }

  @Property(tries = 15, seed = "1")
  void bothErrorsAndTheUMatrixEqualTheirDefinitions(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int columns) {
    double[][] rows = square(200, seed);
    LocalSom som = LocalSom.fit(rows, SomOptions.of(columns, 5).withMaxIterations(6));
    double[][] centers = som.centers();
    double[][] units =
        Arrays.stream(som.grid())
            .flatMapToInt(Arrays::stream)
            .mapToObj(cluster -> centers[cluster])
            .toArray(double[][]::new);
    java.util.function.BiPredicate<Integer, Integer> touch =
        (a, b) ->
            !a.equals(b) && Math.hypot(a % columns - b % columns, a / columns - b / columns) < 1.5;
    double distances = 0;
    double torn = 0;
    for (double[] row : rows) {
      List<Integer> ranked =
          IntStream.range(0, units.length)
              .boxed()
              .sorted(Comparator.comparingDouble(unit -> distance(row, units[unit])))
              .toList();
      distances += distance(row, units[ranked.get(0)]);
      torn += touch.test(ranked.get(0), ranked.get(1)) ? 0 : 1;
    }
    assertThat(som.quantizationError()).isCloseTo(distances / 200, within(1e-12));
    assertThat(som.topographicError()).isCloseTo(torn / 200, within(1e-12));
    assertThat(Arrays.stream(som.uMatrix()).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(
            IntStream.range(0, units.length)
                .mapToDouble(
                    unit ->
                        IntStream.range(0, units.length)
                            .filter(other -> touch.test(unit, other))
                            .mapToDouble(other -> distance(units[unit], units[other]))
                            .average()
                            .orElseThrow())
                .toArray(),
            within(1e-12));
  }

  @Test
  void unfoldsOverARectangleWhicheverWayTheGridLies() {
    for (String grid : List.of("10x5", "5x10")) {
      LocalSom som = LocalSom.fit(square(4000, 1), SomOptions.parse(grid));
      assertThat(som.topographicError()).isLessThan(0.01);
      // A point of a square cell of side 0.2 is on average 0.0765 from its middle.
      assertThat(som.quantizationError()).isLessThan(0.0765);
    }
  }

  @Test
  void usesEveryUnitOnALineFarFromTheOrigin() {
    double[][] rows =
        IntStream.range(0, 900)
            .mapToObj(row -> new double[] {1.7e12 + row})
            .toArray(double[][]::new);
    assertThat(Arrays.stream(LocalSom.fit(rows, SomOptions.of(3, 3)).predict(rows)).distinct())
        .hasSize(9);
  }

  @Test
  void identicalRowsAndASingleUnitGiveFiniteMaps() {
    LocalSom same = LocalSom.fit(new double[][] {{3, 4}, {3, 4}}, SomOptions.of(2, 2));
    assertThat(Arrays.stream(same.centers())).containsOnly(new double[] {3, 4});
    LocalSom single =
        LocalSom.fit(new double[][] {{0}, {4}}, SomOptions.of(1, 1).withMaxIterations(1));
    assertThat(single.centers()).isDeepEqualTo(new double[][] {{2}});
    assertThat(single.topographicError()).isZero();
  }

  @Test
  void aRestoredFitCarriesOnToTheSameMap() {
    Points points = LocalPoints.of(square(300, 1));
    Lattice lattice = new Lattice(4, 3);
    Supplier<BatchSom> fresh =
        () -> new BatchSom(SumGrids.of(points), lattice, 12, LinearStart.of(points, lattice, 1));
    BatchSom whole = fresh.get();
    for (int pass = 0; pass < 5; pass++) {
      whole.update(points.aggregate(whole.pass()));
    }
    BatchSom resumed = fresh.get();
    resumed.restore(whole.state());
    Loop.PLAIN.run(points, List.of(whole, resumed));
    assertThat(resumed.vectors().values()).isEqualTo(whole.vectors().values());
    assertThat(resumed.history(0)).isEqualTo(whole.history(0));
  }

  @Test
  void wrongOptionsNameTheirFlag() {
    for (String grid : List.of("10", "0x4", "4x-1", "99999x99999", "99999999999x1")) {
      assertThatThrownBy(() -> SomOptions.parse(grid))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("--grid");
    }
    assertThatThrownBy(() -> SomOptions.defaults().withMaxIterations(0))
        .hasMessageContaining("--max-iter");
    assertThatThrownBy(() -> LocalSom.fit(new double[1][100_000], SomOptions.of(500, 500)))
        .hasMessageContaining("smaller --grid");
  }
}
