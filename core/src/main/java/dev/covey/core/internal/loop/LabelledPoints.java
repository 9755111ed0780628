package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.KeptLabels;

/** Labels each block on its way into a pass, and remembers the labels for the next one. */
record LabelledPoints(Points source, KeptLabels labeler) implements Points {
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
    return source.aggregate(new Labelling<>(pass, labeler));
  }

  private record Labelling<S>(Pass<S> pass, KeptLabels labeler) implements Pass<S> {
    @Override
    public S zero() {
      return pass.zero();
    }

    @Override
    public void add(S statistics, Block block) {
      pass.add(statistics, block.withClusters(labeler.clusters(block)));
    }

    @Override
    public S merge(S left, S right) {
      return pass.merge(left, right);
    }
  }
}
