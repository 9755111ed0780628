package dev.covey.core.internal.region;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.NearestSearch;
import dev.covey.core.internal.index.Rows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** Indexed anchors, each in a group, and the values that each group stands for. Immutable. */
public final class AnchorIndex implements Serializable {
  private static final int NONE = NearestSearch.NONE;
  public final BoxTree tree;
  public final int[] groups;
  public final long[] values;
  private final int width;

  public AnchorIndex(BoxTree tree, int[] groups, long[] values, int width) {
    this.tree = tree;
    this.groups = groups;
    this.values = values;
    this.width = width;
  }

  static AnchorIndex of(Anchoring anchoring, Parcel anchors) {
    Geometry geometry = anchoring.geometry;
    BoxTree tree =
        BoxTree.of(geometry.norm(), anchors.points, geometry.dimension(), anchoring.limit);
    return new AnchorIndex(tree, tree.sources(), anchors.values, anchoring.width);
  }

  public long cluster(int point) {
    return values[groups[point] * width];
  }

  public AnchorIndex renamed(LongUnaryOperator name) {
    return new AnchorIndex(tree, groups, Arrays.stream(values).map(name).toArray(), width);
  }

  /** For each query, the nearest core point within the limit, or {@link #NONE}. */
  public int[] nearest(Geometry geometry, double limit, double[] queries) {
    return NearestSearch.find(
        tree,
        queries,
        limit,
        (a, b) ->
            geometry.precedes(
                tree.points(), a * tree.dimension(), tree.points(), b * tree.dimension()));
  }

  /** The reduced distance from a query to a core point, or the limit if that is {@link #NONE}. */
  public double distance(double[] queries, int query, int point, double limit) {
    return point == NONE ? limit : tree.distance(queries, query * tree.dimension(), point);
  }

  /** Tells the sender of a question the core point and the cluster found for each row, if any. */
  public Parcel answer(int target, Parcel question, int[] nearest) {
    int[] places = Rows.where(nearest.length, place -> nearest[place] != NONE);
    int[] points = Rows.pick(nearest, places);
    return new Parcel(
        target,
        question.origin,
        Rows.pick(question.rows, places),
        Rows.pick(tree.points(), tree.dimension(), points),
        Rows.pick(values, width, Rows.pick(groups, points)));
  }

  Parcel parcel() {
    return Parcel.of(0, tree.points(), Rows.pick(values, width, groups));
  }
}
