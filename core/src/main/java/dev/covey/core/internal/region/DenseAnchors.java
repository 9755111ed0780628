package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.shard.Shards;

/** Dense anchors, which are few enough to broadcast or else stay in regions. */
public sealed interface DenseAnchors extends Anchors permits LocalAnchors, SpreadAnchors {
  Anchoring anchoring();

  Shards<Parcel> parcels();

  /** The anchors in the form of {@link Parcel#blocks}. */
  default Shards<Block> blocks() {
    int dimension = anchoring().geometry.dimension();
    int width = anchoring().width;
    return parcels()
        .transform((shard, all) -> all.flatMap(parcel -> parcel.blocks(dimension, width)));
  }

  /** A bounded sample of so many anchors, in this JVM. */
  default LocalAnchors sample(long count) {
    int dimension = anchoring().geometry.dimension();
    int width = anchoring().width;
    return new LocalAnchors(
        anchoring(),
        parcels()
            .transform(
                (shard, all) ->
                    all.flatMap(parcel -> parcel.sample(dimension, count).blocks(dimension, width)))
            .collect());
  }

  /** The same points, whose values mean something else. */
  DenseAnchors with(Anchoring anchoring);
}
