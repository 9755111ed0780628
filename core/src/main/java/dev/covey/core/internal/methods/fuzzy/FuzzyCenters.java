package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import dev.covey.core.internal.methods.soft.Tile;

/** A fuzzy c-means model. */
public record FuzzyCenters(double[][] centers, double fuzziness) {
  public Labeler labeler() {
    return new SoftLabeler(memberships(), false);
  }

  Memberships memberships() {
    return new Memberships(Tile.padded(centers), fuzziness);
  }
}
