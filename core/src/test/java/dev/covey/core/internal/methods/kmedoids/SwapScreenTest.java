package dev.covey.core.internal.methods.kmedoids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Footprint;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SwapScreenTest {
  @Property(tries = 30, seed = "1")
  void screeningMakesTheSameSwapsAsATable(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(6);
    double unit = new double[] {1, 1, 1e-40, 1e40}[random.nextInt(4)];
    double offset = random.nextBoolean() ? 0 : 1e9;
    double[] values =
        random
            .ints(500L * dimension, 0, random.nextBoolean() ? 12 : 100_000)
            .mapToDouble(level -> (level + offset) * unit)
            .toArray();
    Block rows =
        new DenseBlock(
            dimension, values, RowTags.NONE.withWeights(random.doubles(500, 0.1, 3).toArray()));
    Sample sample =
        new Sampler(LocalPoints.of(rows), () -> List.of(rows), Distance.of(Metric.EUCLIDEAN))
            .draw(500, new Footprint("a test", 8, 1), 1);
    int k = 2 + random.nextInt(8);

    FasterPam table = new FasterPam(new RowDistances(sample, true), k, seed);
    FasterPam screened = new FasterPam(new RowDistances(sample, false), k, seed);

    assertThat(screened.medoids()).isEqualTo(table.medoids());
    assertThat(screened.cost()).isEqualTo(table.cost());
    assertThat(screened.passes()).isEqualTo(table.passes());
  }

  @Test
  void bothKernelsPriceACaseWorkedByHand() {
    float[] squares = new float[21];
    SwapScreen.Rows rows = new SwapScreen.Rows(new float[21], new float[21], new float[21]);
    Arrays.fill(squares, 9);
    Arrays.fill(rows.weights(), 0.5f);
    Arrays.fill(rows.toNearest(), 2);
    Arrays.fill(rows.toSecond(), 4);
    squares[1] = 1;
    squares[20] = 25;

    for (SwapKernel kernel : List.of(new SwapKernel(), new VectorSwapKernel())) {
      double[] costs = new double[2];
      kernel.add(squares, rows, 1, 21, costs, 0);
      assertThat(costs).containsExactly((1 + 19 * 2) / 2.0, (1 + 18 * 3 + 4) / 2.0);
    }
  }
}
