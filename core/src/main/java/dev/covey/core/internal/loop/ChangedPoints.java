package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;

/** Changes each block on its way into a pass. */
record ChangedPoints(Points source, Points.Change change) implements Points {
  @Override
  public long rows() {
    return source.rows();
  }

  @Override
  public int dimension() {
    return source.dimension();
  }

  @Override
  public boolean sparse() {
    return source.sparse();
  }

  @Override
  public <S> S aggregate(Pass<S> pass) {
    return source.aggregate(new Changing<>(pass, change));
  }

  private record Changing<S>(Pass<S> pass, Points.Change change) implements Pass<S> {
    @Override
    public S zero() {
      return pass.zero();
    }

    @Override
    public void add(S statistics, Block block) {
      pass.add(statistics, change.apply(block));
    }

    @Override
    public S merge(S left, S right) {
      return pass.merge(left, right);
    }
  }
}
