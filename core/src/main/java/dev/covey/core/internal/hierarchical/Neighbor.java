package dev.covey.core.internal.hierarchical;

/** A cluster, and how far it is from the one that was asked about. */
record Neighbor(int cluster, double distance) {}
