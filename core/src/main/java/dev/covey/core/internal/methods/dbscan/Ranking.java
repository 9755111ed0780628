package dev.covey.core.internal.methods.dbscan;

import java.io.Serializable;
import java.util.Arrays;

/** The final number of each merged cluster. */
final class Ranking implements Serializable {
  /** The rows of each cluster, by its final number. */
  final long[] sizes;

  private final long[] sortedIds;
  private final int[] numbers;

  Ranking(long[] idsByNumber, long[] sizes) {
    this.sizes = sizes;
    this.sortedIds = Arrays.stream(idsByNumber).sorted().toArray();
    this.numbers = new int[sortedIds.length];
    for (int number = 0; number < numbers.length; number++) {
      numbers[Arrays.binarySearch(sortedIds, idsByNumber[number])] = number;
    }
  }

  long number(long id) {
    return numbers[Arrays.binarySearch(sortedIds, id)];
  }
}
