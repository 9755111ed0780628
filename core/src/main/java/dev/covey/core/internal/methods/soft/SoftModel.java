package dev.covey.core.internal.methods.soft;

import java.io.Serializable;

/** A model that divides each row among its clusters. */
public interface SoftModel extends Serializable {
  /** The centres, {@link Tile#padded padded} for the kernels. */
  double[][] centers();

  /** Fills in the tile's scores, shares and log totals. */
  void share(Tile tile);
}
