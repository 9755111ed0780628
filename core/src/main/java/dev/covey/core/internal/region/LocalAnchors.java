package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anchors that all fit in one JVM. */
public final class LocalAnchors implements Labeler, DenseAnchors {
  private final Anchoring anchoring;
  private final List<Block> blocks;
  private transient @Nullable AnchorIndex index;

  /** Takes blocks in the form of {@link Parcel#blocks}. */
  public LocalAnchors(Anchoring anchoring, List<Block> blocks) {
    this.anchoring = anchoring;
    this.blocks = List.copyOf(blocks);
  }

  /** Built on first use: a run that keeps the labels of its fit has none. */
  private synchronized AnchorIndex index() {
    if (index == null) {
      index =
          AnchorIndex.of(
              anchoring,
              blocks.isEmpty()
                  ? Parcel.of(0, new double[0], new long[0])
                  : Parcel.of(Block.join(blocks), anchoring.width));
    }
    return index;
  }

  @Override
  public Labels label(Block block) {
    double[] points = anchoring.geometry.points(block);
    Parcel question = new Parcel(0, 0, Rows.all(block.rows()), points, new long[0]);
    Matches matches = new Matches(anchoring.geometry, points, anchoring.width);
    matches.offer(
        index().answer(0, question, index().nearest(anchoring.geometry, anchoring.limit, points)));
    return matches.labels(anchoring);
  }

  @Override
  public Anchoring anchoring() {
    return anchoring;
  }

  @Override
  public LocalAnchors with(Anchoring other) {
    return new LocalAnchors(other, blocks);
  }

  @Override
  public Shards<Parcel> parcels() {
    return blocks().map(block -> Parcel.of(block, anchoring.width));
  }

  @Override
  public Shards<Block> blocks() {
    return new LocalShards<>(List.of(blocks));
  }
}
