package dev.covey.core.internal.methods.hierarchical;

/**
 * A cluster, and how far it is from the one that was asked about.
 *
 * @param tieBreak decides between equal distances: the lower is the nearer
 */
record Neighbor(int cluster, double distance, double tieBreak) {
  Neighbor(int cluster, double distance) {
    this(cluster, distance, 0);
  }

  boolean nearerThan(Neighbor other) {
    return distance < other.distance || (distance == other.distance && tieBreak < other.tieBreak);
  }
}
