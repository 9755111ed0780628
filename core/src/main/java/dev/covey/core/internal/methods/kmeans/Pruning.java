package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.centers.CloseCenters;
import dev.covey.core.internal.centers.CodedSearch;
import dev.covey.core.internal.centers.DenseNearestCenter;
import dev.covey.core.internal.centers.Drifts;
import dev.covey.core.internal.centers.Grouping;
import dev.covey.core.internal.centers.ManyCenters;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The driver's side of one run's {@link RowBounds}. It changes only the speed. */
interface Pruning {
  RowBounds.Kind kind();

  NearestCenter searchOf(Block centers);

  /** Called once before each pass but the first. */
  Move move(NearestCenter from, NearestCenter to, long rows);

  /** With more than one group, rows keep at most so many {@link GroupBounds}. */
  static Pruning of(Block start, int groups) {
    return groups > 1 ? new ByGroups(Grouping.of(start, groups)) : new ByMargins();
  }

  /**
   * For one of so many runs side by side. Empty if {@link ManyCenters} do not suit the pilot rows.
   *
   * @param groups as for {@link #of}
   */
  static Optional<Pruning> ofMany(DenseBlock start, int groups, DenseBlock pilot, int runs) {
    // These bounds are half the size of the others, and are worth twice the room.
    int small = 4 * Math.max(1, groups);
    double fitting = Budget.current().bytes() / 16 / runs / Double.BYTES / start.values().length;
    int mostAge = (int) Math.max(1, Math.min(Drifts.MOST_AGE, fitting));
    return ManyCenters.choose(start, pilot, Grouping.inRuns(start.rows(), small))
        .map(many -> many.groupedBy(Grouping.halved(start, small)))
        .map(many -> new ByCodes(many, mostAge, new ArrayDeque<>()));
  }

  record ByMargins() implements Pruning {
    @Override
    public RowBounds.Kind kind() {
      return RowBounds.Kind.MARGIN;
    }

    @Override
    public NearestCenter searchOf(Block centers) {
      return NearestCenter.of(centers);
    }

    @Override
    public Move move(NearestCenter from, NearestCenter to, long rows) {
      return new Move(from, to, CloseCenters.among(to, rows), null);
    }
  }

  record ByGroups(Grouping grouping) implements Pruning {
    @Override
    public RowBounds.Kind kind() {
      return RowBounds.Kind.GROUPS;
    }

    @Override
    public NearestCenter searchOf(Block centers) {
      return new DenseNearestCenter((DenseBlock) centers, grouping);
    }

    @Override
    public Move move(NearestCenter from, NearestCenter to, long rows) {
      return new Move(from, to, null, null);
    }
  }

  /** It keeps the centres of the last few passes, newest first. */
  record ByCodes(ManyCenters many, int mostAge, Deque<Block> trail) implements Pruning {
    @Override
    public RowBounds.Kind kind() {
      return RowBounds.Kind.MANY;
    }

    @Override
    public NearestCenter searchOf(Block centers) {
      return new CodedSearch((DenseBlock) centers, many);
    }

    @Override
    public Move move(NearestCenter from, NearestCenter to, long rows) {
      trail.addFirst(from.centers());
      if (trail.size() > mostAge) {
        trail.removeLast();
      }
      return new Move(from, to, null, new Drifts(to.centers(), List.copyOf(trail), mostAge));
    }
  }
}
