package dev.covey.core.internal.fit;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.shard.Shards;
import java.util.List;

/** Takes a method's own part of a model: small values for model.json, large ones as Parquet. */
public interface ModelWriter {
  /** Stores numbers, text, constants, and arrays or lists of them. */
  ModelWriter put(String name, Object value);

  /** Stores a block's values, but not its tags. */
  ModelWriter putRows(String name, Block rows);

  /** Stores blocks with their clusters as a part of that name, with a file for each shard. */
  void putShards(String part, Shards<Block> blocks, boolean sparse);

  /** Blocks from this JVM as shards that {@link #putShards} takes. */
  Shards<Block> spread(List<Block> blocks);
}
