package dev.covey.core.internal.methods.hierarchical;

import java.util.stream.IntStream;

/** The clusters that are left while a tree grows. Each goes by the number of one of its rows. */
interface Clusters {
  int count();

  /** Some cluster that is left. */
  int any();

  /** The nearest other cluster, of which there must be one. */
  Neighbor nearest(int cluster);

  /** Merges {@code dropped} into {@code kept}, at the distance that {@link #nearest} gave. */
  Join merge(int kept, int dropped, double distance);

  /** The nearest of every row, before the first merge. */
  default Neighbor[] nearestOfEach() {
    return IntStream.range(0, count()).mapToObj(this::nearest).toArray(Neighbor[]::new);
  }
}
