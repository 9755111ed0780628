package dev.covey.core.internal.methods.hierarchical;

import java.util.Arrays;

/** The few nearest of the clusters that were offered, nearest first and then lowest first. */
final class NearestFew {
  private final int[] clusters;
  private final double[] distances;
  private int size;

  NearestFew(int capacity) {
    clusters = new int[capacity];
    distances = new double[capacity];
  }

  /** Nothing that is off the list is nearer than this. */
  double bound() {
    return size < clusters.length ? Double.POSITIVE_INFINITY : distances[size - 1];
  }

  void offer(int cluster, double distance) {
    if (size == clusters.length && !goesBefore(size - 1, cluster, distance)) {
      return;
    }
    int place = size < clusters.length ? size++ : size - 1;
    for (; place > 0 && goesBefore(place - 1, cluster, distance); place--) {
      clusters[place] = clusters[place - 1];
      distances[place] = distances[place - 1];
    }
    clusters[place] = cluster;
    distances[place] = distance;
  }

  private boolean goesBefore(int place, int cluster, double distance) {
    return distance < distances[place]
        || (distance == distances[place] && cluster < clusters[place]);
  }

  Neighbor nearest() {
    return new Neighbor(clusters[0], distances[0]);
  }

  int[] clusters() {
    return Arrays.copyOf(clusters, size);
  }
}
