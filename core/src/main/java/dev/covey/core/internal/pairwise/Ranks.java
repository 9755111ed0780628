package dev.covey.core.internal.pairwise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbers clusters. */
public final class Ranks {
  private Ranks() {}

  /** The number of each cluster: the heaviest gets 0, and equals keep their order. */
  public static int[] heaviestFirst(double[] weights) {
    List<Integer> order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cluster -> -weights[cluster]))
            .toList();
    int[] ranks = new int[weights.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[order.get(rank)] = rank;
    }
    return ranks;
  }

  /** Replaces any labels by 0, 1, 2 and so on, in the order of their first appearance. */
  public static int[] byAppearance(int[] labels) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return Arrays.stream(labels)
        .map(label -> numbers.computeIfAbsent(label, unused -> numbers.size()))
        .toArray();
  }
}
