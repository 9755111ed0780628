package dev.covey.internal.image;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.Arrays;
import java.util.List;

/**
 * A model's centres rounded to whole samples, as a file stores them. Each row takes its nearest
 * rounded centre, which is the least error that this codebook allows.
 */
final class Codebook {
  private final DistinctRows rows;
  private final DenseBlock words;
  private final int[] wordOfRow;

  private Codebook(DistinctRows rows, List<Block> blocks, Block centers) {
    this.rows = rows;
    words =
        new DenseBlock(
            centers.dimension(),
            Arrays.stream(centers.toDense().values()).map(Math::rint).toArray());
    NearestCenter nearest = NearestCenter.of(words);
    wordOfRow =
        blocks.stream().flatMapToInt(block -> Arrays.stream(nearest.assign(block))).toArray();
  }

  /** Fits the codewords, and puts their number and the items that took each into the summary. */
  static Codebook fit(Clusterer clusterer, DistinctRows rows, int reserved, String things) {
    List<Block> blocks = rows.blocks();
    Codebook codebook =
        new Codebook(rows, blocks, clusterer.fit(blocks, reserved, things).centers().orElseThrow());
    clusterer
        .run()
        .summary()
        .put("k", codebook.size())
        .put("rows.read", rows.items())
        .put("rows.clustered", rows.included())
        .put("rows.skipped", 0)
        .put("sizes", rows.copiesByLabel(codebook.wordOfRow, codebook.size()));
    return codebook;
  }

  int size() {
    return words.rows();
  }

  DenseBlock words() {
    return words;
  }

  /** The codeword of a pixel or block, or {@link #size} for one that was left out. */
  int wordOf(int item) {
    return rows.rowOf(item) == DistinctRows.NONE ? size() : wordOfRow[rows.rowOf(item)];
  }
}
