package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.util.Arrays;
import java.util.Objects;

/** Labelled points in which noise weighs nothing, so that a sample passes over it. */
record WithoutNoise(Points labelled) implements Points {
  @Override
  public long rows() {
    return labelled.rows();
  }

  @Override
  public int dimension() {
    return labelled.dimension();
  }

  @Override
  public boolean sparse() {
    return labelled.sparse();
  }

  @Override
  public <S> S aggregate(Pass<S> pass) {
    return labelled.aggregate(new Silencing<>(pass));
  }

  private record Silencing<S>(Pass<S> pass) implements Pass<S> {
    @Override
    public S zero() {
      return pass.zero();
    }

    @Override
    public void add(S statistics, Block block) {
      int[] clusters = Objects.requireNonNull(block.clusters());
      double[] weights = new double[block.rows()];
      Arrays.setAll(weights, row -> clusters[row] < 0 ? 0 : block.weight(row));
      pass.add(statistics, block.withTags(block.tags().withWeights(weights)));
    }

    @Override
    public S merge(S left, S right) {
      return pass.merge(left, right);
    }
  }
}
