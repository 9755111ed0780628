package dev.covey.internal.job;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.prepare.Prepared;
import java.util.stream.IntStream;

/** What a job is fitted on. */
public record Training(Run run, Prepared prepared) {
  private static final int MOST_CENTER_VALUES = 1_000_000;

  public Points points() {
    return prepared.points();
  }

  public FeatureSpace space() {
    return prepared.space();
  }

  public Summary summary() {
    return run.summary();
  }

  /** Does the work that the summary counts as "seed" and not as "fit". */
  public <T> T seeding(Run.Work<T> work) {
    return run.during(Run.Phase.SEED, work);
  }

  /** Refuses more clusters than rows. */
  public void requireRows(int k) {
    if (k > points().rows()) {
      throw new InvalidInputException(
          "--k asks for "
              + k
              + " clusters but there are only "
              + points().rows()
              + " usable rows. Lower --k.");
    }
  }

  /** Warns if the data had too few distinct rows for the k that was asked for. */
  public void warnIfFewer(int found, int asked) {
    if (found < asked) {
      summary()
          .warn(
              "The data has only "
                  + found
                  + " distinct points, so there are "
                  + found
                  + " clusters and not "
                  + asked
                  + ".");
    }
  }

  /** Puts centres into the summary in the input's units, unless they are too many to read. */
  public void summarizeCenters(Block scaled) {
    if ((long) scaled.rows() * scaled.dimension() <= MOST_CENTER_VALUES) {
      summary()
          .put(
              "centers",
              IntStream.range(0, scaled.rows())
                  .mapToObj(row -> space().toInput(scaled.row(row)))
                  .toList());
    } else {
      summary().warn("The centres are too large for the summary: they are only in the model.");
    }
  }
}
