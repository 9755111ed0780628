package dev.covey.core.internal.methods.hierarchical;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * The clusters at one moment, with the rows of each side by side. A lone row's distance to a
 * cluster follows from that cluster's rows and merges alone, so the cores share the clusters out,
 * and the result has the bits that a table would hold.
 */
final class Forest {
  /** How many merges it reflects. */
  final int merges;

  private final MergeLog log;
  private final Slots rows;

  /** By slot, where the cluster's rows begin. Its own row is first, then those that it took in. */
  private final int[] starts;

  // By place: the merge that dropped the row, as the place of the row that was kept and its share.
  private final int[] keptPlaces;
  private final double[] shares;

  /** The places of the dropped rows, in rising order. */
  private final int[] steps;

  private final double[] values;

  /** Takes the rows in any order, and the cluster in each slot. */
  Forest(Slots all, int[] clusterAt, MergeLog log) {
    this.log = log;
    merges = log.size();
    int size = clusterAt.length;
    int[] slotOf = new int[size];
    starts = new int[size - merges + 1];
    for (int slot = 0; slot < size - merges; slot++) {
      slotOf[clusterAt[slot]] = slot;
    }
    for (int merge = merges - 1; merge >= 0; merge--) {
      slotOf[log.dropped(merge)] = slotOf[log.kept(merge)];
      starts[slotOf[log.kept(merge)] + 1]++;
    }
    int[] placeOf = new int[size];
    for (int slot = 0; slot < size - merges; slot++) {
      starts[slot + 1] += starts[slot] + 1;
      placeOf[clusterAt[slot]] = starts[slot];
    }
    int[] filled = starts.clone();
    for (int merge : log.byDepth()) {
      placeOf[log.dropped(merge)] = ++filled[slotOf[log.kept(merge)]];
    }
    keptPlaces = new int[size];
    shares = new double[size];
    for (int merge = 0; merge < merges; merge++) {
      keptPlaces[placeOf[log.dropped(merge)]] = placeOf[log.kept(merge)];
      shares[placeOf[log.dropped(merge)]] = log.share(merge);
    }
    int[] order = new int[size];
    for (int row = 0; row < size; row++) {
      order[placeOf[row]] = row;
    }
    steps =
        IntStream.range(0, size).filter(place -> place != starts[slotOf[order[place]]]).toArray();
    rows = all.arranged(order);
    values = new double[size];
  }

  /** Sets {@code out[slot]} to the distance from a row that had not merged. */
  void measure(int row, double[] out) {
    Queue<Integer> straddling = new ConcurrentLinkedQueue<>();
    rows.measure(
        row,
        values.length,
        values,
        (from, to) -> {
          int first = slotFrom(from);
          int end = slotFrom(to);
          if (end > first && starts[end] > to) {
            straddling.add(--end);
          }
          reduce(first, end, out);
        });
    straddling.forEach(slot -> reduce(slot, slot + 1, out));
  }

  /** The first slot that begins at a place or after it. */
  private int slotFrom(int place) {
    int found = Arrays.binarySearch(starts, place);
    return found < 0 ? -found - 1 : found;
  }

  private void reduce(int first, int end, double[] out) {
    // A cluster has a step for each row but its own.
    for (int step = starts[first] - first, last = starts[end] - end; step < last; step++) {
      int place = steps[step];
      int kept = keptPlaces[place];
      values[kept] = log.combine(values[kept], values[place], shares[place]);
    }
    for (int slot = first; slot < end; slot++) {
      out[slot] = values[starts[slot]];
    }
  }
}
