package dev.covey.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class DendrogramTest {
  private final Dendrogram tree = Dendrogram.of(new double[][] {{3, 2, 1}, {0, 1, 2}, {5, 4, 6}});

  @Test
  void tighterSubtreeComesFirst() {
    assertThat(tree.leafOrder()).containsExactly(2, 3, 0, 1);
    assertThat(tree.newick(List.of("a", "it's", "c_d", "e")))
        .isEqualTo("(('c_d':1.0,e:1.0):5.0,(a:2.0,'it''s':2.0):4.0);");
  }

  @Test
  void cutsUndoTheLastMerges() {
    assertThat(tree.cut(3)).containsExactly(0, 1, 4, 4);
    assertThat(tree.heightOfCut(2)).isEqualTo(4);
  }

  @Test
  void anInversionDoesNotJoinWhatIsAboveTheCut() {
    Dendrogram inverted = Dendrogram.of(new double[][] {{0, 1, 2}, {2, 3, 1.8}});
    assertThat(inverted.clustersAt(1.9)).isEqualTo(3);
    assertThat(inverted.clustersAt(2)).isEqualTo(1);
  }

  @Test
  void aDeepChainNeedsNoDeepStack() {
    int leaves = 30_000;
    double[][] chain = new double[leaves - 1][];
    Arrays.setAll(chain, m -> new double[] {m + 1, m == 0 ? 0 : leaves + m - 1, m});
    assertThat(Dendrogram.of(chain).newick(Collections.nCopies(leaves, "x")))
        .startsWith("(x:")
        .endsWith(");");
  }

  @Test
  void aNodeMergesOnlyOnce() {
    assertThatThrownBy(() -> Dendrogram.of(new double[][] {{0, 1, 1}, {1, 2, 2}}))
        .hasMessageContaining("Merge 1");
  }
}
