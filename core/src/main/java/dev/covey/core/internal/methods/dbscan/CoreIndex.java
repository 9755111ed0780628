package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.NearestSearch;
import dev.covey.core.internal.index.Rows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/** Indexed core points, each in a group, and the cluster that each group stands for. Immutable. */
final class CoreIndex implements Serializable {
  private static final int NONE = NearestSearch.NONE;
  final BoxTree tree;
  final int[] groups;
  final long[] clusters;

  CoreIndex(BoxTree tree, int[] groups, long[] clusters) {
    this.tree = tree;
    this.groups = groups;
    this.clusters = clusters;
  }

  /** Indexes core points, given the cluster of each. */
  static CoreIndex of(Geometry geometry, double limit, double[] points, long[] clusters) {
    BoxTree tree = BoxTree.of(geometry.norm(), points, geometry.dimension(), limit);
    return new CoreIndex(tree, tree.sources(), clusters);
  }

  long cluster(int point) {
    return clusters[groups[point]];
  }

  CoreIndex renamed(LongUnaryOperator name) {
    return new CoreIndex(tree, groups, Arrays.stream(clusters).map(name).toArray());
  }

  /** For each query, the nearest core point within the limit, or {@link #NONE}. */
  int[] nearest(Geometry geometry, double limit, double[] queries) {
    return NearestSearch.find(
        tree,
        queries,
        limit,
        (a, b) ->
            geometry.precedes(
                tree.points(), a * tree.dimension(), tree.points(), b * tree.dimension()));
  }

  /** The reduced distance from a query to a core point, or the limit if that is {@link #NONE}. */
  double distance(double[] queries, int query, int point, double limit) {
    return point == NONE ? limit : tree.distance(queries, query * tree.dimension(), point);
  }

  /** Tells the sender of a question the core point and the cluster found for each row, if any. */
  Parcel answer(int target, Parcel question, int[] nearest) {
    int[] places = Rows.where(nearest.length, place -> nearest[place] != NONE);
    int[] points = Rows.pick(nearest, places);
    return new Parcel(
        target,
        question.origin,
        Rows.pick(question.rows, places),
        Rows.pick(tree.points(), tree.dimension(), points),
        Arrays.stream(points).mapToLong(this::cluster).toArray());
  }

  /** The core points as blocks that carry their clusters. */
  Stream<Block> blocks() {
    long[] values = new long[tree.size()];
    Arrays.setAll(values, this::cluster);
    return Parcel.of(0, tree.points(), values).blocks(tree.dimension());
  }
}
