package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.index.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Labels rows from core points that all fit in one JVM. A row joins the cluster of the nearest core
 * point within eps, and is itself core if it is that point.
 */
public final class CoreLabeler implements Labeler, FittedDbscan.Kept {
  /** The name of the added column. */
  public static final String ROLE = "role";

  private final Geometry geometry;
  private final double limit;
  private final List<Block> cores;
  private transient @Nullable CoreIndex index;

  /** Takes blocks of core points that carry their clusters. */
  public CoreLabeler(Geometry geometry, double eps, List<Block> cores) {
    this.geometry = geometry;
    this.limit = geometry.limit(eps);
    this.cores = List.copyOf(cores);
  }

  /** Built on first use: a run that keeps the labels of its fit has none. */
  private synchronized CoreIndex index() {
    if (index == null) {
      Parcel all =
          cores.isEmpty() ? Parcel.of(0, new double[0], new long[0]) : Parcel.of(Block.join(cores));
      index = CoreIndex.of(geometry, limit, all.points, all.values);
    }
    return index;
  }

  @Override
  public Labels label(Block block) {
    return match(block).labels();
  }

  Geometry geometry() {
    return geometry;
  }

  private Matches match(Block block) {
    double[] points = geometry.points(block);
    Parcel question = new Parcel(0, 0, Rows.all(block.rows()), points, new long[0]);
    Matches matches = new Matches(geometry, points);
    matches.offer(index().answer(0, question, index().nearest(geometry, limit, points)));
    return matches;
  }

  /** The core points, as blocks that carry their clusters. */
  public List<Block> cores() {
    return cores;
  }
}
