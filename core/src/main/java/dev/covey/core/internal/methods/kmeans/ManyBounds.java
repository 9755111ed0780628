package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.CodedSearch;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.centers.Tracker;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A bound for each row and each small group of centres, for hundreds of centres or more. */
final class ManyBounds extends RowBounds {
  private @Nullable Tracker tracker;

  ManyBounds(int rows) {
    super(rows);
  }

  @Override
  void start(NearestCenter centers, Block block) {
    tracker = new Tracker((CodedSearch) centers, (DenseBlock) block, 1);
    Arrays.setAll(labels, tracker::nearest);
  }

  /** It settles every row, and counts its work as so many full searches. */
  @Override
  int update(Move move, Block block, int[] room) {
    Tracker started = Objects.requireNonNull(tracker);
    long scored =
        started.follow(
            (CodedSearch) move.to, Objects.requireNonNull(move.history), (DenseBlock) block);
    for (int row = 0; row < labels.length; row++) {
      relabel(row, started.nearest(row));
    }
    return (int) (scored / move.distances.length);
  }
}
