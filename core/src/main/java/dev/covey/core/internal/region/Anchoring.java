package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import java.io.Serializable;

/**
 * How a row gets its labels from the nearest anchor. An anchor has a few values: first a number
 * from 0, such as its cluster, and then the bits of any doubles.
 */
public abstract class Anchoring implements Serializable {
  public final Geometry geometry;

  /** The reduced distance beyond which an anchor does not count. It may be infinite. */
  public final double limit;

  /** The values of an anchor. */
  public final int width;

  protected Anchoring(Geometry geometry, double limit, int width) {
    this.geometry = geometry;
    this.limit = limit;
    this.width = width;
  }

  /**
   * Labels rows.
   *
   * @param values of each row's anchor, or {@link Matches#NOISE} if it has none
   * @param distances reduced, from each row to its anchor
   */
  public abstract Labels read(long[] values, double[] distances);

  /** The columns of a block of anchors. */
  final int columns() {
    return geometry.dimension() + width - 1;
  }

  /** Labels in a form that is small enough to cache. */
  public MarkedLabels keep(long mark, Labels labels) {
    return new NumericLabels(mark, labels);
  }
}
