package dev.covey.core.internal.methods.hierarchical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.DbscanOptions;
import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.local.LocalDbscan;
import dev.covey.core.local.LocalHierarchical;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SingleLinkageTest {
  private static final HierarchicalOptions SINGLE = HierarchicalOptions.of(Linkage.SINGLE);
  private static final int ROWS = 20_500;

  /** Three squares, and one row by itself. */
  private static final double[][] SQUARES =
      new DenseBlock(2, new SplittableRandom(1).doubles(2 * ROWS).toArray()).toRows();

  static {
    IntStream.range(0, ROWS).forEach(row -> SQUARES[row][0] += row == 0 ? -2 : row % 6 % 4 % 3 * 3);
  }

  @Test
  void theTopOfTheTreeAndItsCutsAreThoseOfTheDriver() {
    LocalHierarchical whole = LocalHierarchical.fit(SQUARES, SINGLE.withSample(ROWS));

    LocalHierarchical top = LocalHierarchical.fit(SQUARES, SINGLE.withAllRows());

    double[] heights =
        whole.tree().merges().stream()
            .skip(ROWS - 1000)
            .mapToDouble(Dendrogram.Merge::height)
            .toArray();
    assertThat(top.tree().merges().stream().mapToDouble(Dendrogram.Merge::height).toArray())
        .containsExactly(heights, within(1e-12));
    assertThat(top.k()).isEqualTo(4);
    assertThat(top.predict(SQUARES)).isEqualTo(whole.predict(SQUARES));
    assertThat(Ranks.byAppearance(top.cut(700).predict(SQUARES)))
        .isEqualTo(Ranks.byAppearance(whole.cut(700).predict(SQUARES)));
    assertThatThrownBy(() -> top.cut(1001)).hasMessageContaining("top 999 merges");
    assertThatThrownBy(() -> top.cutAt(1e-4)).hasMessageContaining("Cut it higher");
  }

  @Test
  void aRunKeepsAsManyMergesAsItsCutNeeds() {
    LocalHierarchical low = LocalHierarchical.fit(SQUARES, SINGLE.withAllRows().withHeight(0.008));

    assertThat(low.k())
        .isGreaterThan(1000)
        .isEqualTo(LocalDbscan.fit(SQUARES, DbscanOptions.of(0.008, 1)).k());
    assertThat(
            LocalHierarchical.fit(SQUARES, SINGLE.withAllRows().withK(ClusterCount.range(4, 7)))
                .k())
        .isEqualTo(4);
  }
}
