package dev.covey.core.internal.block;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Carries the labels of a few blocks to copies of them, which it knows by their values. */
public record KnownLabels(Labeler source, Map<Long, Labels> byMark) implements Labeler {
  public static KnownLabels of(Labeler source, List<Block> blocks) {
    Map<Long, Labels> byMark = new HashMap<>();
    blocks.forEach(block -> byMark.put(block.mark(), source.label(block)));
    return new KnownLabels(source, byMark);
  }

  @Override
  public Labels label(Block block) {
    Labels known = byMark.get(block.mark());
    return known == null ? source.label(block) : known;
  }
}
