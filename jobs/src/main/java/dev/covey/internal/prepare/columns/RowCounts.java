package dev.covey.internal.prepare.columns;

import dev.covey.core.internal.profile.Ranges;
import dev.covey.internal.io.files.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a reading of the rows has found. */
public final class RowCounts implements Serializable {
  private static final int MOST_EXAMPLES = 5;

  /** A row that was set aside. */
  public record Skip(@Nullable Place place, @Nullable String id, String reason)
      implements Serializable {
    static final Comparator<Skip> EARLIEST_FIRST =
        Comparator.comparing(Skip::place, Comparator.nullsLast(Place.IN_READING_ORDER))
            .thenComparing(Skip::reason);
  }

  /** One for each candidate. */
  public final CellCounts[] tallies;

  public final CellCounts weights = new CellCounts();
  public final CellCounts clusters = new CellCounts();

  /** The rows skipped on account of each column; under "" those that are broken as a whole. */
  public final Map<String, Long> skippedBy = new TreeMap<>();

  /** The values imputed in each column. */
  public final Map<String, Long> imputedIn = new TreeMap<>();

  /** The cells with a category that the model lacks in each column, and the first such category. */
  public final Map<String, Long> unseenIn = new TreeMap<>();

  public final Map<String, String> unseenExamples = new TreeMap<>();

  public final Set<String> kernels = new TreeSet<>();
  public final List<Skip> examples = new ArrayList<>();
  public long rows;

  /** The rows whose cells were tallied, which are those that are not broken as a whole. */
  public long tallied;

  public long mended;

  /** About what the ids of the packed rows take in their blocks. */
  public long idBytes;

  /** The most rows in one partition. */
  public long largestPartition;

  /** The layouts that partitions were packed by. More than two are never needed. */
  public final Set<Layout> layouts = new HashSet<>();

  /** Of the packed rows; null if there are none, or if layouts differed. */
  public @Nullable Ranges ranges;

  public RowCounts(int candidates) {
    tallies = new CellCounts[candidates];
    Arrays.setAll(tallies, candidate -> new CellCounts());
  }

  public long skipped() {
    return skippedBy.values().stream().mapToLong(Long::longValue).sum();
  }

  public void skip(String column, Supplier<Skip> example) {
    skippedBy.merge(column, 1L, Long::sum);
    if (examples.size() < MOST_EXAMPLES) {
      examples.add(example.get());
    }
  }

  /** Adds the other's findings to these, and returns these. */
  public RowCounts merge(RowCounts other) {
    for (int candidate = 0; candidate < tallies.length; candidate++) {
      tallies[candidate].merge(other.tallies[candidate]);
    }
    weights.merge(other.weights);
    clusters.merge(other.clusters);
    other.skippedBy.forEach((column, count) -> skippedBy.merge(column, count, Long::sum));
    other.imputedIn.forEach((column, count) -> imputedIn.merge(column, count, Long::sum));
    other.unseenIn.forEach((column, count) -> unseenIn.merge(column, count, Long::sum));
    other.unseenExamples.forEach(
        (column, word) ->
            unseenExamples.merge(column, word, BinaryOperator.minBy(Comparator.naturalOrder())));
    examples.addAll(other.examples);
    examples.sort(Skip.EARLIEST_FIRST);
    examples.subList(Math.min(MOST_EXAMPLES, examples.size()), examples.size()).clear();
    kernels.addAll(other.kernels);
    rows += other.rows;
    tallied += other.tallied;
    mended += other.mended;
    idBytes += other.idBytes;
    largestPartition = Math.max(largestPartition, other.largestPartition);
    if (layouts.size() < 2) {
      layouts.addAll(other.layouts);
    }
    if (layouts.size() > 1) {
      ranges = null;
    } else if (other.ranges != null) {
      ranges = (ranges == null ? new Ranges(other.ranges.dimension()) : ranges).merge(other.ranges);
    }
    return this;
  }
}
