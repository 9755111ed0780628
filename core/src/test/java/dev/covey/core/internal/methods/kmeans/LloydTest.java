package dev.covey.core.internal.methods.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.testing.SplitPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LloydTest {
  private static final Lloyd.Rules TO_THE_END = Lloyd.Rules.steps(false, 300);

  private static Lloyd run(Points points, Block start) {
    return new Lloyd(SumGrids.of(points), TO_THE_END, start).runOn(points);
  }

  private static DenseBlock line(double... values) {
    return new DenseBlock(1, values);
  }

  @Test
  void followsACaseWorkedByHand() {
    Lloyd fit = run(LocalPoints.of(line(0, 1, 10, 11)), line(0, 1));
    // {0} {1, 10, 11} gives centres 0 and 22/3; then {0, 1} {10, 11}; then nothing changes.
    assertThat(fit.centers().values()).containsExactly(0.5, 10.5);
    assertThat(fit.history())
        .containsExactly(new double[] {1 + (64 + 121) / 9.0, 1, 1}, within(1e-12));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void anEmptiedClusterMovesToTheFarthestRow() {
    assertThat(run(LocalPoints.of(line(0, 1, 2, 9)), line(1, 100)).centers().values())
        .containsExactly(1, 9);
  }

  @Test
  void anOutlierCostsTheOtherClustersNoPrecision() {
    Lloyd fit =
        run(LocalPoints.of(line(0.1, 0.3, 1e100, 1.7e12 + 1, 1.7e12 + 2)), line(0, 1e12, 1e100));
    assertThat(fit.centers().values()).containsExactly(0.2, 1.7e12 + 1.5, 1e100);
  }

  @Property(tries = 40, seed = "1")
  void equalsPlainLloydInAnyLayout(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(6);
    Block rows =
        new DenseBlock(
            dimension,
            random.doubles(300L * dimension).toArray(),
            RowTags.NONE.withWeights(random.doubles(300, 0.1, 3).toArray()));
    Block start = rows.select(IntStream.range(0, 2 + random.nextInt(7)).toArray());
    Lloyd whole = run(LocalPoints.of(rows), start);
    assertThat(whole.centers().values())
        .containsExactly(plainLloyd(rows, start.toDense().toRows()), within(1e-12));
    Lloyd split = run(new SplitPoints(rows, seed), start);
    assertThat(split.centers().values()).isEqualTo(whole.centers().values());
    assertThat(split.history()).isEqualTo(whole.history());
    assertThat(
            run(new SplitPoints(rows.toSparse(), seed), start.toSparse())
                .centers()
                .toDense()
                .values())
        .isEqualTo(whole.centers().values());
  }

  @Property(tries = 20, seed = "1")
  void resumesFromAnyPassToTheSameAnswer(@ForAll long seed) {
    Block rows = new DenseBlock(2, new Random(seed).doubles(200).toArray());
    Block start = new DenseBlock(2, new double[] {0, 0, 0.1, 0.1, 0.2, 0, 50, 50});
    Points points = LocalPoints.of(rows);
    List<double[][]> states = new ArrayList<>();
    Lloyd whole = new Lloyd(SumGrids.of(points), TO_THE_END, start);
    new Loop(
            new Loop.Observer() {
              @Override
              public void advanced(int round, List<? extends Iterative<?>> fits) {
                states.add(whole.state());
              }
            })
        .run(points, List.of(whole));
    for (double[][] state : states) {
      Lloyd resumed = new Lloyd(SumGrids.of(points), TO_THE_END, start);
      resumed.restore(state);
      assertThat(resumed.runOn(points).centers().values()).isEqualTo(whole.centers().values());
      assertThat(resumed.history()).isEqualTo(whole.history());
      assertThat(resumed.converged()).isTrue();
    }
  }

  @Property(tries = 12, seed = "1")
  void everyKindOfBoundGivesTheSameFit(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 2 + random.nextInt(2);
    // Few levels make many ties; 30 centres and 3,000 rows are enough for neighbour lists.
    Block rows =
        new DenseBlock(dimension, random.ints(3000L * dimension, 0, 40).asDoubleStream().toArray());
    Block start = rows.select(IntStream.range(0, 30).toArray());
    Points points = LocalPoints.of(rows);
    SumGrids grids = SumGrids.of(points);
    SumGrids tooSmallForLists =
        new SumGrids(0, dimension, false, grids.valueGrids(), grids.weightGrids());
    Lloyd margins = new Lloyd(tooSmallForLists, TO_THE_END, start).runOn(points);
    Lloyd grouped =
        new Lloyd(grids, new Lloyd.Rules(false, 300, 0, 2, false, 0), start).runOn(points);
    Lloyd lists = run(points, start);
    for (Lloyd fit : List.of(grouped, lists)) {
      assertThat(fit.centers().values()).isEqualTo(margins.centers().values());
      assertThat(fit.history()).isEqualTo(margins.history());
    }
    assertThat(lists.searched()).isLessThan(margins.searched());
  }

  @Property(tries = 2, seed = "1")
  void groupsSettleRowsWithoutASearch(@ForAll long seed) {
    Random random = new Random(seed);
    double[] means = random.doubles(32 * 40, 0, 5).toArray();
    double[] values = new double[32 * 20_000];
    Arrays.setAll(values, at -> means[at % means.length] + random.nextGaussian());
    Block rows = new DenseBlock(32, values);
    Block start = rows.select(random.ints(0, 20_000).distinct().limit(128).toArray());
    Points points = LocalPoints.of(rows);
    Lloyd grouped =
        new Lloyd(SumGrids.of(points), new Lloyd.Rules(false, 300, 0, 16, false, 0), start)
            .runOn(points);
    long passes = grouped.history().length + 1;

    assertThat(grouped.centers().values()).isEqualTo(run(points, start).centers().values());
    assertThat(grouped.searched()).isLessThan(passes * rows.rows() * 3 / 4);
  }

  @Property(tries = 16, seed = "1")
  void groupsOfAnySizeAndFloatsGiveTheSameFit(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 16 + random.nextInt(40);
    double unit = new double[] {1, 0x1p-70, 0x1p70, 1e-60, 1e60}[random.nextInt(5)];
    Block rows =
        new DenseBlock(
            dimension,
            random.ints(600L * dimension, 0, 3).mapToDouble(level -> level * unit).toArray());
    Block start = rows.select(IntStream.range(0, 2 + random.nextInt(120)).toArray());
    Lloyd expected = run(LocalPoints.of(rows), start);

    for (int groups : new int[] {2, 5, 100}) {
      Points points = groups == 5 ? new SplitPoints(rows, seed) : LocalPoints.of(rows.compact());
      Lloyd fit =
          new Lloyd(SumGrids.of(points), new Lloyd.Rules(false, 300, 0, groups, false, 0), start)
              .runOn(points);
      assertThat(fit.centers().values()).isEqualTo(expected.centers().values());
      assertThat(fit.history()).isEqualTo(expected.history());
    }
  }

  @Test
  void theLastPassLeavesTheLabelsThatASearchWouldFind() {
    Block rows = new DenseBlock(3, new Random(1).doubles(900).toArray());
    Points points = LocalPoints.of(rows);
    Lloyd fit =
        new Lloyd(
                SumGrids.of(points),
                new Lloyd.Rules(false, 3, 0, 0, true, 0),
                rows.select(0, 1, 2, 3))
            .runOn(points);
    CenterLabeler labeler = KMeansSolution.of(fit, fit, false, false).labeler();

    assertThat(rows.scratch().get(fit.labelsKey(), CenterLabeler.Found.class)).isNotNull();
    assertThat(labeler.label(rows))
        .usingRecursiveComparison()
        .isEqualTo(labeler.label(new DenseBlock(3, rows.values())));
    assertThat(rows.scratch().get(fit.labelsKey(), CenterLabeler.Found.class)).isNull();
  }

  @Property(tries = 10, seed = "1")
  void wideRowsEqualPlainLloyd(@ForAll long seed) {
    Random random = new Random(seed);
    Block rows =
        new DenseBlock(
            40,
            random.doubles(4000).toArray(),
            RowTags.NONE.withWeights(random.doubles(100, 0.1, 3).toArray()));
    Block start = rows.select(0, 1, 2);

    assertThat(run(new SplitPoints(rows, seed), start).centers().values())
        .containsExactly(plainLloyd(rows, start.toDense().toRows()), within(1e-12))
        .isEqualTo(
            run(LocalPoints.of(rows.toSparse()), start.toSparse()).centers().toDense().values());
  }

  @Test
  void boundsSpareMostSearches() {
    Block rows = new DenseBlock(2, new Random(1).doubles(10_000).toArray());
    Lloyd fit = run(LocalPoints.of(rows), rows.select(0, 1, 2, 3, 4, 5, 6, 7));
    assertThat(fit.searched()).isLessThan(rows.rows() * fit.history().length / 2L);
  }

  private static double[] plainLloyd(Block rows, double[][] centers) {
    int[] labels = new int[rows.rows()];
    for (boolean changed = true; changed; ) {
      changed = false;
      double[][] sums = new double[centers.length][rows.dimension()];
      double[] weights = new double[centers.length];
      for (int row = 0; row < labels.length; row++) {
        double[] point = rows.row(row);
        int best =
            IntStream.range(0, centers.length)
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        center ->
                            IntStream.range(0, point.length)
                                .mapToDouble(j -> Math.pow(point[j] - centers[center][j], 2))
                                .sum()))
                .orElseThrow();
        changed |= best != labels[row];
        labels[row] = best;
        double weight = rows.weight(row);
        weights[best] += weight;
        Arrays.setAll(sums[best], j -> sums[best][j] + weight * point[j]);
      }
      Arrays.setAll(
          centers,
          center -> Arrays.stream(sums[center]).map(sum -> sum / weights[center]).toArray());
    }
    return DenseBlock.of(centers).values();
  }
}
