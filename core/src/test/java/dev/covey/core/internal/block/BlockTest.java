package dev.covey.core.internal.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
  void tagsFollowTheirRows() {
    for (Block block : List.of(dense, dense.toSparse())) {
      Block joined = Block.join(List.of(block.select(2), block.select(1, 0)));
      assertThat(joined.weights()).containsExactly(3, 2, 1);
      assertThat(IntStream.range(0, 3).mapToObj(joined.ids()::get)).containsExactly("c", "", "a");
      assertThat(joined.toDense().row(1)).containsExactly(-1, 0, 3);
    }
  }
}
