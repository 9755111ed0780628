package dev.covey.core.internal.metric;

/** Great-circle distances by way of chords, which cost no trigonometry per pair of close places. */
public final class Globe {
  private static final double DIAMETER_METRES = 2 * 6_371_008.8;

  /** Below this sine, some 800 km, six terms of the arcsine's series are exact to rounding. */
  private static final double SERIES_LIMIT = 1.0 / 16;

  private Globe() {}

  /** The point on the unit sphere at a latitude and a longitude in degrees. */
  static double[] position(double[] place) {
    double[] point = new double[3];
    position(place[0], place[1], point, 0);
    return point;
  }

  /** Writes that point. Each place gets one: -180 is 180, and a pole has no longitude. */
  public static void position(double latitude, double longitude, double[] points, int at) {
    double degrees = Math.IEEEremainder(longitude, 360);
    double east = Math.toRadians(degrees == -180 ? 180 : degrees);
    double north = Math.toRadians(latitude);
    double ring = Math.abs(latitude) == 90 ? 0 : StrictMath.cos(north);
    points[at] = ring * StrictMath.cos(east);
    points[at + 1] = ring * StrictMath.sin(east);
    points[at + 2] = StrictMath.sin(north);
  }

  /** The chord of the unit sphere under an arc. */
  public static double chord(double metres) {
    return 2 * StrictMath.sin(Math.min(Math.PI / 2, metres / DIAMETER_METRES));
  }

  /** The arc over a chord of the unit sphere. */
  public static double metres(double squaredChord) {
    double s = Math.min(1, squaredChord / 4);
    double sine = Math.sqrt(s);
    if (sine > SERIES_LIMIT) {
      return DIAMETER_METRES * StrictMath.asin(sine);
    }
    double tail = 15.0 / 336 + s * (105.0 / 3456 + s * (945.0 / 42240));
    return DIAMETER_METRES * sine * (1 + s * (1.0 / 6 + s * (3.0 / 40 + s * tail)));
  }
}
