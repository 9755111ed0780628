package dev.covey.core.internal.metric;

/** Great-circle distances by way of chords, which cost no trigonometry per pair of close places. */
final class Globe {
  private static final double DIAMETER_METRES = 2 * 6_371_008.8;

  /** Below this sine, some 800 km, six terms of the arcsine's series are exact to rounding. */
  private static final double SERIES_LIMIT = 1.0 / 16;

  private Globe() {}

  /** The point on the unit sphere at a latitude and a longitude in degrees. */
  static double[] position(double[] place) {
    double latitude = Math.toRadians(place[0]);
    double longitude = Math.toRadians(place[1]);
    double ring = StrictMath.cos(latitude);
    return new double[] {
      ring * StrictMath.cos(longitude), ring * StrictMath.sin(longitude), StrictMath.sin(latitude)
    };
  }

  /** The arc over a chord of the unit sphere. */
  static double metres(double squaredChord) {
    double s = Math.min(1, squaredChord / 4);
    double sine = Math.sqrt(s);
    if (sine > SERIES_LIMIT) {
      return DIAMETER_METRES * StrictMath.asin(sine);
    }
    double tail = 15.0 / 336 + s * (105.0 / 3456 + s * (945.0 / 42240));
    return DIAMETER_METRES * sine * (1 + s * (1.0 / 6 + s * (3.0 / 40 + s * tail)));
  }
}
