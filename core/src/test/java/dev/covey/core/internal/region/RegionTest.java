package dev.covey.core.internal.region;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.shard.LocalShards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RegionTest {
  private static final int BLOCKS = 12;
  private static final int ROWS = 100;

  /** The less of the rows a region is told to expect, the more often it takes in its mail. */
  private static Region gather(List<Block> blocks, double limit, int expectedRows) {
    int dimension = blocks.get(0).dimension();
    return Region.gather(
            new LocalShards<>(List.of(blocks)),
            new Geometry(Metric.EUCLIDEAN, dimension),
            Weighing.of(LocalPoints.of(blocks.get(0)), 3),
            new RegionPlan(new double[0], dimension, 1),
            limit,
            expectedRows)
        .collect()
        .get(0);
  }

  private static List<Double> point(double[] points, int number, int dimension) {
    return Arrays.stream(points, number * dimension, (number + 1) * dimension)
        .mapToObj(value -> value + 0.0)
        .toList();
  }

  @Property(tries = 150, seed = "1")
  void copiesAreAddedUpInOneOrderHoweverTheyArrive(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int dimension,
      @ForAll @IntRange(min = 1, max = 40) int spread,
      @ForAll @IntRange(max = 30) int eps) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Block> blocks = new ArrayList<>();
    Map<List<Double>, Long> counts = new HashMap<>();
    for (int block = 0; block < BLOCKS; block++) {
      double[] values = new double[ROWS * dimension];
      Arrays.setAll(values, at -> random.nextInt(spread) * (random.nextBoolean() ? 1.0 : -1.0));
      blocks.add(new DenseBlock(dimension, values));
      for (int row = 0; row < ROWS; row++) {
        counts.merge(point(values, row, dimension), 1L, Long::sum);
      }
    }
    Region whole = gather(blocks, eps * eps, BLOCKS * ROWS);
    Collections.reverse(blocks);
    Region piecemeal = gather(blocks, eps * eps, 1);

    double[] points = piecemeal.tree.points();
    assertThat(points).isEqualTo(whole.tree.points());
    assertThat(piecemeal.amounts).isEqualTo(whole.amounts).hasSize(counts.size());
    long[] numbers = new long[counts.size()];
    for (int number = 0; number < numbers.length; number++) {
      numbers[number] = number;
      assertThat(piecemeal.mass(number)).isEqualTo(counts.get(point(points, number, dimension)));
    }
    for (int block = 0; block < BLOCKS; block++) {
      Parcel answer = piecemeal.tickets.get(block).answer(numbers, 1);
      for (int at = 0; at < answer.rows.length; at++) {
        assertThat(point(points, (int) answer.values[at], dimension))
            .isEqualTo(point(blocks.get(block).values(), answer.rows[at], dimension));
      }
    }
  }
}
