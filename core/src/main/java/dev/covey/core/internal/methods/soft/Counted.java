package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.block.Block;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The labels that a {@link Census} leaves with a block. The same model finds them by its centres,
 * after the totals has put those in another order.
 */
record Counted(double[][] centers, int[] clusters, double[] distances) {
  /** Only labels that no order could change may be left: none of a row that is nearly tied. */
  void leaveWith(Block block) {
    Set<DoubleBuffer> key = places(centers).keySet();
    if (key.size() == centers.length) {
      block.scratch().put(key, this);
    }
  }

  /** What was left, under the numbers of these centres. */
  static Optional<Counted> take(Block block, double[][] centers) {
    Map<DoubleBuffer, Integer> places = places(centers);
    return Optional.ofNullable(block.scratch().take(places.keySet(), Counted.class))
        .map(
            left -> {
              int[] numbers =
                  Arrays.stream(left.centers)
                      .map(DoubleBuffer::wrap)
                      .mapToInt(center -> Objects.requireNonNull(places.get(center)))
                      .toArray();
              int[] clusters = new int[left.clusters.length];
              Arrays.setAll(clusters, row -> numbers[left.clusters[row]]);
              return new Counted(centers, clusters, left.distances);
            });
  }

  private static Map<DoubleBuffer, Integer> places(double[][] centers) {
    Map<DoubleBuffer, Integer> places = new HashMap<>();
    for (int place = 0; place < centers.length; place++) {
      places.put(DoubleBuffer.wrap(centers[place]), place);
    }
    return places;
  }
}
