package dev.covey.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.testing.SharedSpark;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkPointsTest {
  /** Up to 16 partitions merge on the driver, and more in a tree. */
  @ParameterizedTest
  @ValueSource(ints = {1, 16, 40})
  void countsEveryBlockOnce(int partitions) {
    List<Block> blocks =
        IntStream.rangeClosed(1, 30)
            .<Block>mapToObj(value -> new DenseBlock(1, new double[] {value}))
            .collect(Collectors.toList());
    assertThat(
            SparkPoints.aggregate(SharedSpark.context().parallelize(blocks, partitions), new Sum()))
        .containsExactly(465);
  }

  private record Sum() implements Pass<double[]> {
    @Override
    public double[] zero() {
      return new double[1];
    }

    @Override
    public void add(double[] sum, Block block) {
      sum[0] += block.values()[0];
    }

    @Override
    public double[] merge(double[] left, double[] right) {
      return new double[] {left[0] + right[0]};
    }
  }
}
