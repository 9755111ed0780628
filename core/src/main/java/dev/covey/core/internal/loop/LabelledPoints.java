package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import java.util.UUID;

/** Labels each block on its way into a pass, and remembers the labels for the next one. */
record LabelledPoints(Points source, Labeler labeler, UUID key) implements Points {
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
    return source.aggregate(new Labelling<>(pass, labeler, key));
  }

  private record Labelling<S>(Pass<S> pass, Labeler labeler, UUID key) implements Pass<S> {
    @Override
    public S zero() {
      return pass.zero();
    }

    @Override
    public void add(S statistics, Block block) {
      int[] remembered = block.scratch().take(key, int[].class);
      int[] clusters = remembered == null ? labeler.clusters(block) : remembered;
      block.scratch().put(key, clusters);
      pass.add(statistics, block.withClusters(clusters));
    }

    @Override
    public S merge(S left, S right) {
      return pass.merge(left, right);
    }
  }
}
