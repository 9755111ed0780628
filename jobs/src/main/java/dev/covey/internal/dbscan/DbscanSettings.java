package dev.covey.internal.dbscan;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.methods.dbscan.Geometry;
import dev.covey.internal.spark.Spark;

/**
 * What a DBSCAN model is besides its core points.
 *
 * @param features the number of scaled features
 * @param corePoints the number of distinct core points
 */
public record DbscanSettings(
    Metric metric, int features, double eps, int minPoints, int k, long corePoints) {
  /** The Spark setting for the most coordinates of core points that are broadcast. */
  static final String BROADCAST_VALUES = "spark.covey.dbscan.broadcastValues";

  private static final String DEFAULT_BROADCAST_VALUES = "2000000";

  Geometry geometry() {
    return new Geometry(metric, features);
  }

  /** The number of coordinates of all the core points. */
  long values() {
    return corePoints * geometry().dimension();
  }

  /** The most coordinates that may be broadcast. */
  static long broadcastLimit(Spark spark) {
    String most = spark.setting(BROADCAST_VALUES, DEFAULT_BROADCAST_VALUES);
    if (!most.matches("\\d{1,9}")) {
      throw new InvalidInputException(
          BROADCAST_VALUES + " is '" + most + "': give a whole number below a billion.");
    }
    return Long.parseLong(most);
  }
}
