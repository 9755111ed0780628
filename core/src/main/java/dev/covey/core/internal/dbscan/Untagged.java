package dev.covey.core.internal.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;

/** Points without their ids and classes, so that a sample of them is one of distinct values. */
record Untagged(Points source) implements Points {
  @Override
  public <S> S aggregate(Pass<S> pass) {
    return source.aggregate(new Stripping<>(pass));
  }

  @Override
  public int dimension() {
    return source.dimension();
  }

  @Override
  public long rows() {
    return source.rows();
  }

  @Override
  public boolean sparse() {
    return source.sparse();
  }

  private record Stripping<S>(Pass<S> pass) implements Pass<S> {
    @Override
    public void add(S statistics, Block block) {
      pass.add(statistics, block.withTags(RowTags.NONE.withWeights(block.weights())));
    }

    @Override
    public S zero() {
      return pass.zero();
    }

    @Override
    public S merge(S left, S right) {
      return pass.merge(left, right);
    }
  }
}
