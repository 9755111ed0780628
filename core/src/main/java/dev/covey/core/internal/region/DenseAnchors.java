package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.shard.Shards;

/** Dense anchors, which are few enough to broadcast or else stay in regions. */
public sealed interface DenseAnchors extends Anchors permits LocalAnchors, SpreadAnchors {
  Anchoring anchoring();

  /** The anchors in the form of {@link Parcel#blocks}. */
  Shards<Block> blocks();

  /** A bounded sample of so many anchors, in this JVM. */
  default LocalAnchors sample(long count) {
    int dimension = anchoring().geometry.dimension();
    int width = anchoring().width;
    return new LocalAnchors(
        anchoring(),
        blocks()
            .transform(
                (shard, all) ->
                    all.flatMap(
                        block ->
                            Parcel.of(block, width)
                                .sample(dimension, count)
                                .blocks(dimension, width)))
            .collect());
  }

  /** The same points, whose values mean something else. */
  DenseAnchors with(Anchoring anchoring);
}
