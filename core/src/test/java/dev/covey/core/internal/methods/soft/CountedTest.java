package dev.covey.core.internal.methods.soft;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.methods.fuzzy.FittedFuzzy;
import org.junit.jupiter.api.Test;

class CountedTest {
  private static Labeler labeler(double... centers) {
    return new FittedFuzzy(new DenseBlock(1, centers).toRows(), 2, 0).labeler();
  }

  private static SoftModel model(double... centers) {
    return ((SoftLabeler) labeler(centers)).model();
  }

  @Test
  void aCensusLeavesLabelsForAnyOrderOfItsCentres() {
    Block rows = new DenseBlock(1, new double[] {1, 8, 13});
    MembershipTotals.take(LocalPoints.of(rows), model(0, 10));

    Counted left = Counted.take(rows, model(10, 0).centers()).orElseThrow();

    assertThat(left.clusters()).containsExactly(1, 0, 0);
    assertThat(left.distances()).containsExactly(1, 2, 3);
  }

  @Test
  void aTieGoesToTheFirstCentreOfTheNewOrder() {
    Block rows = new DenseBlock(1, new double[] {1, 5});
    MembershipTotals.take(LocalPoints.of(rows), model(0, 10));

    assertThat(labeler(10, 0).clusters(rows)).containsExactly(1, 0);
  }
}
