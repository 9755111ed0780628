package dev.covey.core.internal.centers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestCenterTest {
  /**
   * Rows of one of the kinds that floats get wrong: tied, far from the origin, or of wild scale.
   */
  private static DenseBlock rows(Random random, int kind, int count, int dimension) {
    double[] values = new double[count * dimension];
    Arrays.setAll(
        values,
        at ->
            switch (kind) {
              case 0 -> random.nextGaussian();
              case 1 -> random.nextInt(3);
              case 2 -> 1.7e12 * random.nextInt(2) + random.nextInt(10);
              case 3 -> random.nextInt(3) + 1e-9 * random.nextGaussian();
              case 4 -> random.nextGaussian() * (random.nextInt(200) == 0 ? 1e130 : 1);
              default -> random.nextGaussian() * 1e-60;
            });
    return new DenseBlock(dimension, values);
  }

  private static void assertExact(
      NearestCenter search, Block rows, int[] nearest, float[] margins) {
    for (int row = 0; row < rows.rows(); row++) {
      int point = row;
      double[] distances =
          IntStream.range(0, search.centers().rows())
              .mapToDouble(center -> search.squaredDistance(rows, point, center))
              .toArray();
      double[] sorted = Arrays.stream(distances).sorted().toArray();
      assertThat(nearest[row])
          .isEqualTo(
              IntStream.range(0, distances.length)
                  .filter(center -> distances[center] == sorted[0])
                  .findFirst()
                  .orElseThrow());
      if (sorted.length > 1) {
        assertThat((double) margins[row])
            .isBetween(0.0, Math.sqrt(sorted[1]) - Math.sqrt(sorted[0]));
      }
    }
  }

  @Test
  void theVectorKernelIsTheDefault() {
    assertThat(ScoreKernel.BEST).isInstanceOf(VectorScoreKernel.class);
  }

  @Property(seed = "1")
  void bothDifferenceKernelsGiveTheSameBits(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(400, -5, 5).toArray();
    int steps = random.nextInt(20);
    double expected =
        IntStream.range(0, 8 * steps)
            .mapToDouble(at -> Math.pow(values[3 + at] - values[200 + at], 2))
            .sum();
    assertThat(new VectorDifferenceKernel().sum(values, 3, values, 200, steps))
        .isEqualTo(new ScalarDifferenceKernel().sum(values, 3, values, 200, steps))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void aTieGoesToTheFirstCentre() {
    NearestCenter search = NearestCenter.of(new DenseBlock(1, new double[] {4, 0, 4}));
    assertThat(search.assign(new DenseBlock(1, new double[] {1, 2, 3, 9})))
        .containsExactly(1, 0, 0, 0);
  }

  @Property(tries = 150, seed = "1")
  void bothKernelsEqualBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(6);
    int dimension = 1 + random.nextInt(random.nextBoolean() ? 4 : 60);
    DenseBlock centers =
        rows(random, kind, 1 + random.nextInt(random.nextInt(4) == 0 ? 600 : 12), dimension);
    DenseBlock rows = rows(random, kind, 1 + random.nextInt(70), dimension);
    if (random.nextBoolean() && kind != 4) {
      rows =
          new DenseBlock(
                  dimension, Arrays.stream(rows.values()).map(value -> (float) value).toArray())
              .compact();
    }
    int[] all = IntStream.range(0, rows.rows()).toArray();

    for (ScoreKernel kernel : List.of(new VectorScoreKernel(), new ScoreKernel())) {
      DenseNearestCenter search =
          new DenseNearestCenter(centers, Grouping.of(centers, 1 + random.nextInt(40)));
      int[] nearest = new int[all.length];
      float[] margins = new float[all.length];
      Screening.search(
          search,
          search.layOut(kernel),
          rows,
          all,
          all.length,
          nearest,
          (row, center, atMost, others) -> margins[row] = FloatBounds.below(others - atMost));
      assertExact(search, rows, nearest, margins);
      search.assign(rows, all, all.length, nearest, margins);
      assertExact(search, rows, nearest, margins);
    }
  }

  @Test
  void bothKernelsLoosenAlike() {
    for (ScoreKernel kernel : List.of(new VectorScoreKernel(), new ScoreKernel())) {
      float[] lowers = new float[37];
      float[] uppers = new float[37];
      int[] open = new int[37];
      Arrays.fill(lowers, 10);
      Arrays.fill(uppers, 5);
      lowers[3] = 6;
      lowers[9] = 1;
      uppers[20] = Float.POSITIVE_INFINITY;
      uppers[36] = 8;

      kernel.loosen(lowers, 2, uppers, 0, 4, open);

      assertThat(IntStream.range(0, 37).filter(row -> open[row] == 4))
          .containsExactly(3, 9, 20, 36);
      assertThat(lowers[0]).isEqualTo(lowers[35]).isBetween(7.9999f, 8f);
    }
  }

  @Property(tries = 50, seed = "1")
  void neighbourListsEqualBruteForceWhenSure(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(6);
    int dimension = 1 + random.nextInt(3);
    NearestCenter search =
        NearestCenter.of(rows(random, kind, 30 + random.nextInt(200), dimension));
    CloseCenters neighbours = CloseCenters.among(search, Long.MAX_VALUE);
    DenseBlock rows = rows(random, kind, 60, dimension);
    int[] nearest = search.assign(rows);
    float[] margins = new float[rows.rows()];
    for (int row = 0; row < rows.rows(); row++) {
      int point = row;
      // An anchor that is close, but often not the nearest.
      int anchor =
          IntStream.range(0, search.centers().rows())
              .boxed()
              .sorted(
                  Comparator.comparingDouble(center -> search.squaredDistance(rows, point, center)))
              .toList()
              .get(random.nextInt(3));
      int found =
          neighbours.nearest(rows, row, anchor, search.squaredDistance(rows, row, anchor), margins);
      nearest[row] = found == CloseCenters.UNSURE ? nearest[row] : found;
    }
    assertExact(search, rows, nearest, margins);
  }

  @Property(seed = "1")
  void sparseEqualsBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(6);
    int dimension = 1 + random.nextInt(12);
    DenseBlock centers = rows(random, kind, 1 + random.nextInt(12), dimension);
    DenseBlock rows = rows(random, kind, 40, dimension);
    NearestCenter search = NearestCenter.of(centers.toSparse());
    int[] nearest = new int[40];
    float[] margins = new float[40];
    search.assign(rows.toSparse(), IntStream.range(0, 40).toArray(), 40, nearest, margins);
    assertExact(search, rows.toSparse(), nearest, margins);
    assertThat(search.squaredDistance(rows.toSparse(), 0, 0))
        .isCloseTo(SquaredDistance.between(rows, 0, centers, 0), withinPercentage(1e-9));
  }
}
