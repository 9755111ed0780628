package dev.covey.internal.prepare;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.math.Simd;
import dev.covey.core.internal.profile.Ranges;
import dev.covey.internal.io.SourceRow;
import dev.covey.internal.spark.Envelope;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * Turns a partition into its blocks and, last, its survey.
 *
 * <p>Which columns are features depends on all the rows, but reading them twice would double the
 * cost. So a task packs by the layout that its first rows suggest, and the driver reads again only
 * if the whole survey proves some task wrong.
 */
final class Packing implements FlatMapFunction<Iterator<SourceRow>, Envelope<Serializable>> {
  private static final long serialVersionUID = 1L;
  private static final int MOST_ROWS_FOR_A_GUESS = 256;
  private static final int MOST_VALUES_FOR_A_GUESS = 1 << 20;

  private Broadcast<Envelope<Plan>> plan;

  Packing(Broadcast<Envelope<Plan>> plan) {
    this.plan = plan;
  }

  /** From now on no task guesses: one that is repeated may meet its rows in another order. */
  void settle(Broadcast<Envelope<Plan>> settled) {
    plan = settled;
  }

  @Override
  public Iterator<Envelope<Serializable>> call(Iterator<SourceRow> rows) {
    Plan current = plan.value().get();
    Deque<SourceRow> first = new ArrayDeque<>();
    Layout layout = current.layout();
    return new Pieces(current, layout == null ? guess(current, rows, first) : layout, first, rows);
  }

  private static Layout guess(Plan plan, Iterator<SourceRow> rows, Deque<SourceRow> first) {
    Packer trial = new Packer(plan, new Layout(List.of(), false, false, List.of()));
    long values = 0;
    while (first.size() < MOST_ROWS_FOR_A_GUESS
        && values < MOST_VALUES_FOR_A_GUESS
        && rows.hasNext()) {
      SourceRow row = rows.next();
      first.add(new SourceRow(row.cells().copy(), row.placeOrFile(), row.fault(), row.mended()));
      trial.add(row);
      values =
          Arrays.stream(trial.survey().tallies)
              .mapToLong(tally -> first.size() + tally.stored())
              .sum();
    }
    return new Verdict(plan.roles(), plan.rules(), trial.survey()).layout;
  }

  private static final class Pieces implements Iterator<Envelope<Serializable>> {
    private final Layout layout;
    private final Packer packer;
    private final Ranges ranges;
    private final Deque<SourceRow> first;
    private final Iterator<SourceRow> rest;
    private boolean finished;

    Pieces(Plan plan, Layout layout, Deque<SourceRow> first, Iterator<SourceRow> rest) {
      this.layout = layout;
      this.first = first;
      this.rest = rest;
      packer = new Packer(plan, layout);
      ranges = new Ranges(layout.dimension());
    }

    @Override
    public boolean hasNext() {
      return !finished;
    }

    @Override
    public Envelope<Serializable> next() {
      if (finished) {
        throw new NoSuchElementException();
      }
      while (!packer.isFull() && !first.isEmpty()) {
        packer.add(first.remove());
      }
      while (!packer.isFull() && rest.hasNext()) {
        packer.add(rest.next());
      }
      Block block = packer.take();
      if (block.rows() > 0) {
        ranges.add(block);
        return new Envelope<>(block);
      }
      finished = true;
      Survey survey = packer.survey();
      survey.largestPartition = survey.rows;
      survey.kernels.add(Simd.kernel());
      if (survey.rows > 0) {
        survey.layouts.add(layout);
        survey.ranges = ranges;
      }
      return new Envelope<>(survey);
    }
  }
}
