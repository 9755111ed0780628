package dev.covey.internal.report;

import java.util.List;

/**
 * The clusters' colours: six of Okabe and Ito's and two dark ones of Tol's, which stay apart under
 * each kind of colour blindness. No more can, so later clusters repeat them with other shapes.
 */
public final class Palette {
  static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#661100");
  static final String NOISE = "#c4c4c4";

  /** ECharts' names for the shapes of {@link #GLYPHS}. */
  static final List<String> SYMBOLS = List.of("circle", "triangle", "rect", "diamond");

  private static final String GLYPHS = "●▲■◆";

  private Palette() {}

  public static int size() {
    return COLOURS.size();
  }

  public static int argb(int cluster) {
    return 0xff000000 | Integer.decode(colour(cluster));
  }

  static String colour(int cluster) {
    return cluster < 0 ? NOISE : COLOURS.get(cluster % COLOURS.size());
  }

  static String glyph(int cluster) {
    return String.valueOf(GLYPHS.charAt(Math.max(cluster, 0) / COLOURS.size() % GLYPHS.length()));
  }
}
