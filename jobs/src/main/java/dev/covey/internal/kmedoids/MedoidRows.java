package dev.covey.internal.kmedoids;

import dev.covey.core.internal.methods.kmedoids.Medoids;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Names medoids that have no ids by their places in the input. */
final class MedoidRows {
  private MedoidRows() {}

  /** Counts every row from 0. All the rows must have been drawn, which keeps their order. */
  static List<String> numbers(Prepared prepared, Medoids medoids) {
    int[] distinct = medoids.sample().rowOfDrawn();
    int[] places =
        distinct.length == prepared.rowsRead()
            ? IntStream.range(0, distinct.length).toArray()
            : placesOfDrawn(prepared);
    int[] firstCopies = new int[medoids.sample().size()];
    for (int drawn = Math.min(distinct.length, places.length) - 1; drawn >= 0; drawn--) {
      firstCopies[distinct[drawn]] = places[drawn];
    }
    return Arrays.stream(medoids.rows()).mapToObj(row -> String.valueOf(firstCopies[row])).toList();
  }

  /** Reads the input again, to see where the skipped and the weightless rows are. */
  private static int[] placesOfDrawn(Prepared prepared) {
    IntStream.Builder places = IntStream.builder();
    int place = 0;
    for (boolean[] batch : prepared.batchesWithoutCells().map(MedoidRows::drawn).collect()) {
      for (int row = 0; row < batch.length; row++, place++) {
        if (batch[row]) {
          places.add(place);
        }
      }
    }
    return places.build().toArray();
  }

  private static boolean[] drawn(Batch batch) {
    boolean[] drawn = new boolean[batch.size()];
    int good = 0;
    for (int row = 0; row < drawn.length; row++) {
      drawn[row] = batch.skipReason(row) == null && batch.block().weight(good++) > 0;
    }
    return drawn;
  }
}
