package dev.covey.core.internal.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockTest {
  private final Block dense =
      DenseBlock.of(new double[] {0, 2, -0.0}, new double[] {-1, 0, 3}, new double[] {0, 2, 0})
          .withTags(
              RowTags.NONE
                  .withWeights(new double[] {1, 2, 3})
                  .withIds(TextColumn.of(List.of("a", "", "c"))));

  @Test
  void denseAndSparseRowsHashAndCompareAlike() {
    for (Block block : List.of(dense, dense.toSparse())) {
      assertThat(block.hash(0)).isEqualTo(dense.hash(2)).isNotEqualTo(block.hash(1));
      assertThat(block.compare(0, block, 2)).isZero();
      assertThat(block.compare(1, block, 0)).isNegative();
      assertThat(block.compare(0, block, 1)).isPositive();
    }
  }

  @Test
  void wideningInLanesGivesTheBitsOfItsTwin() {
    Random random = new Random(1);
    float[] floats = new float[50];
    for (int at = 0; at < floats.length; at++) {
      floats[at] = Float.intBitsToFloat(random.nextInt());
    }
    for (int count = 0; count < 40; count++) {
      double[][] results = new double[2][100];
      int next = 0;
      for (WideningKernel kernel : List.of(new WideningKernel(), new VectorWideningKernel())) {
        kernel.copy(floats, 3, results[next], 1, count);
        kernel.divide(floats, 5, 0.7, results[next++], 50, count);
      }
      assertThat(Arrays.toString(results[1])).isEqualTo(Arrays.toString(results[0]));
    }
  }

  @Test
  void tagsFollowTheirRows() {
    for (Block block : List.of(dense, dense.toSparse())) {
      Block joined = Block.join(List.of(block.select(2), block.select(1, 0)));
      assertThat(joined.weights()).containsExactly(3, 2, 1);
      assertThat(IntStream.range(0, 3).mapToObj(joined.ids()::get)).containsExactly("c", "", "a");
      assertThat(joined.toDense().row(1)).containsExactly(-1, 0, 3);
    }
  }

  @Test
  void aBlockOfFloatsIsTheSameBlockInHalfTheRoom() {
    DenseBlock wide =
        new DenseBlock(20, new Random(1).doubles(100).map(value -> (float) value).toArray());
    DenseBlock narrow = wide.compact();

    assertThat(narrow.floats()).hasSize(100);
    assertThat(narrow.values()).isEqualTo(wide.values());
    assertThat(narrow.borrowValues()).startsWith(wide.values());
    assertThat(narrow.select(3, 1).values()).isEqualTo(wide.select(3, 1).values());
    assertThat(narrow.toSparse().values()).isEqualTo(wide.values());
    assertThat(narrow.hash(4)).isEqualTo(wide.hash(4));
    assertThat(narrow.compare(2, wide, 2)).isZero();
  }

  @Test
  void aValueThatNoFloatHoldsKeepsABlockInDoubles() {
    for (double value : new double[] {0.1, 16_777_217, 1e39, 1e-50}) {
      assertThat(new DenseBlock(1, new double[] {1, value}).compact().floats()).isNull();
    }
  }

  @Test
  void numbersAsIdsAreTheirText() {
    long[] numbers = {0, 7, 10, -45, 9_999_999_999_999_999L, Long.MAX_VALUE, Long.MIN_VALUE};
    TextColumn text = TextColumn.of(Arrays.stream(numbers).mapToObj(Long::toString).toList());

    for (int row = 0; row < numbers.length; row++) {
      assertThat(TextColumn.of(numbers).get(row))
          .isEqualTo(text.get(row))
          .hasSize(TextColumn.length(numbers[row]));
      assertThat(TextColumn.of(numbers).hash(5, row)).isEqualTo(text.hash(5, row));
    }
  }
}
