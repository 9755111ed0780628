package dev.covey.core.internal.fit;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;

/** Labels rows by exchange with a model that is itself in shards. */
public interface ShardLabeler {
  /** Puts a block's labels together with whatever carried the block. */
  interface Outcome<B, R> extends Serializable {
    R apply(B carrier, Labels labels);
  }

  /** Labels the blocks inside some carriers, which keep their shards and their order. */
  <B, R> Shards<R> label(Shards<B> source, Shards.Task<B, Block> blockOf, Outcome<B, R> outcome);

  /** The labels of blocks, in a form that is small enough to cache. */
  Shards<MarkedLabels> label(Shards<Block> blocks);

  /** Frees the cache. The model is computed again if it is needed again. */
  void release();
}
