package dev.covey.internal.report;

import java.util.List;

/**
 * What the page says of one cluster.
 *
 * @param bar its size as a percentage of the largest cluster's
 * @param examples tables shown when the card is opened
 */
public record Card(
    int cluster,
    String name,
    String size,
    String share,
    long bar,
    String sentence,
    String centre,
    List<Grid> examples) {
  String colour() {
    return Palette.colour(cluster);
  }

  String glyph() {
    return Palette.glyph(cluster);
  }
}
