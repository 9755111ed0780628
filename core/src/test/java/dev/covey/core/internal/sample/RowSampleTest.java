package dev.covey.core.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.testing.SplitPoints;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RowSampleTest {
  private static Block repeating(int rows, int distinct) {
    return new DenseBlock(1, IntStream.range(0, rows).mapToDouble(row -> row % distinct).toArray());
  }

  @Property(tries = 20, seed = "1")
  void ignoresLayoutAndCountsEveryCopy(@ForAll long seed) {
    Block rows = repeating(900, 300);
    RowSample whole = RowSample.draw(LocalPoints.of(rows), 20, seed);
    RowSample split = RowSample.draw(new SplitPoints(rows, seed), 20, seed);
    assertThat(split.block().values())
        .hasSize(20)
        .doesNotHaveDuplicates()
        .isEqualTo(whole.block().values());
    assertThat(split.block().weights()).containsOnly(3);
    assertThat(split.complete()).isFalse();
  }

  @Test
  void holdsEverythingThatFitsButWeightlessRows() {
    Block rows = repeating(4, 4).withTags(RowTags.NONE.withWeights(new double[] {1, 0, 2, 1}));
    RowSample sample = RowSample.draw(LocalPoints.of(rows), 3, 1);
    assertThat(sample.block().values()).containsExactlyInAnyOrder(0, 2, 3);
    assertThat(sample.complete()).isTrue();
  }

  @Test
  void isSpreadEvenly() {
    double[] drawn =
        RowSample.draw(LocalPoints.of(repeating(20_000, 20_000)), 1000, 1).block().values();
    assertThat(Arrays.stream(drawn).average().orElseThrow()).isCloseTo(10_000, within(600.0));
  }

  @Test
  void aSampleOfManyRowsIsThePrefixOfThemAllEvenIfMostAreCopies() {
    for (int levels : new int[] {60, 1_000_000}) {
      LocalPoints points =
          LocalPoints.of(
              new DenseBlock(1, new Random(1).ints(20_000, 0, levels).asDoubleStream().toArray()));
      RowSample sample = RowSample.draw(points, 50, 7);

      assertThat(sample.complete()).isFalse();
      assertThat(RowSample.draw(points, 20_000, 7).block().values())
          .startsWith(sample.block().values());
      assertThat(sample.block().rows()).isEqualTo(50);
    }
  }
}
