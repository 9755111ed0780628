package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.KeptLabels;
import dev.covey.core.internal.block.Labeler;
import java.util.UUID;

/** Blocks of rows, on this machine or on a cluster. Either all are dense or all are sparse. */
public interface Points {
  long rows();

  int dimension();

  boolean sparse();

  <S> S aggregate(Pass<S> pass);

  /** These points with {@link Block#clusters} filled in. Nothing runs until the next pass. */
  default Points labelled(Labeler labeler) {
    return new LabelledPoints(
        this,
        labeler instanceof KeptLabels kept
            ? kept
            : new KeptLabels(labeler, false, UUID.randomUUID()));
  }
}
