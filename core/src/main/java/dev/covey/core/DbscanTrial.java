package dev.covey.core;

/**
 * What DBSCAN finds at one value of eps.
 *
 * @param noise the number of rows in no cluster
 */
public record DbscanTrial(double eps, long clusters, long noise) {}
