package dev.covey.core.internal.centers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ManyCentersTest {
  private static final List<CodeKernel> KERNELS = List.of(CodeKernel.BEST, new CodeKernel());

  /**
   * Clouds, or a small grid full of ties, in any unit and at any offset, with a few wild and zero
   * rows.
   */
  private static DenseBlock rows(Random random, int count, int dimension) {
    double unit = new double[] {1, 1, 0x1p-30, 0x1p70, 1e-90, 1e90}[random.nextInt(6)];
    double offset = new double[] {0, 0, 1024, 0x1p20}[random.nextInt(4)];
    int kind = random.nextInt(4);
    double[][] rows = new double[count][dimension];
    for (double[] row : rows) {
      double wild =
          random.nextInt(40) > 0
              ? 1
              : new double[] {0, 0x1p-60, 0x1p20, 0x1p100}[random.nextInt(4)];
      double cloud = random.nextInt(5);
      Arrays.setAll(
          row,
          at ->
              unit
                  * wild
                  * (float)
                      (offset
                          + switch (kind) {
                            case 0 -> at < 4 ? random.nextInt(3) : 0;
                            case 1 -> random.nextGaussian() / (1 + at);
                            case 2 -> cloud + 0.01 * random.nextGaussian();
                            default -> random.nextGaussian();
                          }));
    }
    DenseBlock block = random.nextInt(3) > 0 ? DenseBlock.of(rows).compact() : DenseBlock.of(rows);
    return random.nextBoolean() ? block : block.directions().orElse(block);
  }

  private static ManyCenters anyWay(Random random, DenseBlock rows, DenseBlock centers) {
    Lens lens = Lens.around(rows);
    int axes = 1 + random.nextInt(Math.min(centers.rows(), centers.dimension()));
    return new ManyCenters(
        random.nextBoolean() ? lens : lens.along(centers, axes),
        Grouping.halved(centers, 1 + random.nextInt(12)));
  }

  private static CodedSearch search(DenseBlock centers, ManyCenters way, CodeKernel kernel) {
    CodedSearch search = new CodedSearch(centers, way);
    search.code(kernel);
    return search;
  }

  private static int[] plain(Block rows, Block centers, int count) {
    return IntStream.range(0, rows.rows())
        .flatMap(
            row -> {
              double[] squares =
                  IntStream.range(0, centers.rows())
                      .mapToDouble(center -> SquaredDistance.between(rows, row, centers, center))
                      .toArray();
              return IntStream.range(0, squares.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(center -> squares[center]))
                  .limit(count)
                  .mapToInt(center -> center);
            })
        .toArray();
  }

  @Test
  void tiesGoToTheLowerCentre() {
    DenseBlock centers = new DenseBlock(1, new double[] {5, 1, -1, 0.5, 1});
    for (boolean sparse : new boolean[] {false, true}) {
      Block row = new DenseBlock(1, new double[] {0});
      Probes probes =
          NearestCenter.of(sparse ? centers.toSparse() : centers)
              .rank(sparse ? row.toSparse() : row, 4);

      assertThat(probes.centers()).containsExactly(3, 1, 2, 4);
      assertThat(probes.squares()).containsExactly(0.25, 1, 1, 1);
    }
  }

  @Property(tries = 150, seed = "1")
  void anyLensAndKernelFindThePlainNearest(@ForAll long seed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(150);
    DenseBlock rows = rows(random, k + 45, 1 + random.nextInt(random.nextBoolean() ? 40 : 300));
    DenseBlock centers = rows.select(IntStream.range(20, 20 + k).toArray());
    ManyCenters way = anyWay(random, rows, centers);

    for (int count : new int[] {1, 1 + random.nextInt(k)}) {
      int[] expected = plain(rows, centers, count);
      for (CodeKernel kernel : KERNELS) {
        Probes probes = search(centers, way, kernel).rank(rows, count);

        assertThat(probes.centers()).isEqualTo(expected);
        assertThat(probes.squares()[count - 1])
            .isEqualTo(SquaredDistance.between(rows, 0, centers, expected[count - 1]));
      }
      assertThat(NearestCenter.of(centers).rank(rows, count).centers()).isEqualTo(expected);
    }
  }

  @Property(tries = 60, seed = "2")
  void followingTheCentresEqualsSearchingAgain(@ForAll long seed) {
    Random random = new Random(seed);
    int k = 2 + random.nextInt(100);
    DenseBlock rows = rows(random, k + 70, 1 + random.nextInt(150));
    DenseBlock centers = rows.select(IntStream.range(0, k).toArray());
    ManyCenters way = anyWay(random, rows, centers);
    CodeKernel kernel = KERNELS.get(random.nextInt(2));
    int mostAge = 1 + random.nextInt(Drifts.MOST_AGE);
    Tracker tracker = new Tracker(search(centers, way, kernel), rows, 1);

    List<Block> earlier = new ArrayList<>();
    for (int pass = 0; pass < 20; pass++) {
      earlier.add(0, centers);
      centers = moved(centers, rows, random);
      Drifts drifts =
          new Drifts(centers, earlier.subList(0, Math.min(mostAge, earlier.size())), mostAge);
      tracker.follow(search(centers, way, kernel), drifts, rows);

      assertThat(IntStream.range(0, rows.rows()).map(tracker::nearest).toArray())
          .isEqualTo(plain(rows, centers, 1));
    }
  }

  /** A few go a little way, or all the way, to some row. */
  private static DenseBlock moved(DenseBlock centers, DenseBlock rows, Random random) {
    double[][] moved = centers.toRows();
    for (int left = random.nextInt(6); left > 0; left--) {
      double[] center = moved[random.nextInt(moved.length)];
      double[] goal = rows.row(random.nextInt(rows.rows()));
      double share = new double[] {0.02, 0.1, 0.3, 1}[random.nextInt(4)];
      Arrays.setAll(center, at -> (1 - share) * center[at] + share * goal[at]);
    }
    return DenseBlock.of(moved);
  }

  @Test
  void theLensSuitsTheRows() {
    Random random = new Random(3);
    for (boolean steep : new boolean[] {false, true}) {
      double[][] values = new double[800][300];
      for (double[] row : values) {
        Arrays.setAll(row, at -> random.nextGaussian() / (steep ? 1 + at : 1));
      }
      DenseBlock all = DenseBlock.of(values);
      DenseBlock centers = all.select(IntStream.range(0, 600).toArray());
      DenseBlock rows = all.select(IntStream.range(600, 800).toArray());

      ManyCenters way = ManyCenters.choose(centers, rows, Grouping.inRuns(600, 64)).orElseThrow();

      assertThat(way.lens.projects()).isEqualTo(steep);
      assertThat(new Tracker(new CodedSearch(centers, way), rows, 1).measured)
          .isLessThan(rows.rows() * 20L);
      assertThat(NearestCenter.of(centers).assign(rows)).isEqualTo(plain(rows, centers, 1));
    }
  }

  @Test
  void codesAreNotUsedWhereTheyCannotTellCentresApart() {
    Random random = new Random(4);
    double[][] values = new double[700][80];
    for (double[] row : values) {
      double side = random.nextInt(2);
      Arrays.setAll(row, at -> side + 0.001 * random.nextGaussian());
    }
    DenseBlock all = DenseBlock.of(values);

    assertThat(
            ManyCenters.choose(
                all.select(IntStream.range(0, 600).toArray()),
                all.select(IntStream.range(600, 700).toArray()),
                Grouping.inRuns(600, 64)))
        .isEmpty();
  }
}
