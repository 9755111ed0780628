package dev.covey.core.internal.fit;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labels;
import java.io.Serializable;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The labels of one block, kept apart from it and found again by its {@linkplain Block#mark mark}.
 */
public interface MarkedLabels extends Serializable {
  String INPUT_CHANGED =
      "The input changed while it was being labelled. Cache it or write it out first.";

  long mark();

  int[] clusters();

  Labels labels();

  /** Pairs a shard's blocks with their labels, in whatever order they come. */
  static <R> Stream<R> pair(
      Stream<Block> blocks,
      Stream<? extends MarkedLabels> labels,
      BiFunction<Block, MarkedLabels, R> outcome) {
    Map<Long, MarkedLabels> byMark =
        labels.collect(Collectors.toMap(MarkedLabels::mark, one -> one, (one, twin) -> one));
    return blocks.map(block -> outcome.apply(block, known(byMark, block.mark())));
  }

  static <T> T known(Map<Long, T> byMark, long mark) {
    T known = byMark.get(mark);
    if (known == null) {
      throw new IllegalStateException(INPUT_CHANGED);
    }
    return known;
  }
}
