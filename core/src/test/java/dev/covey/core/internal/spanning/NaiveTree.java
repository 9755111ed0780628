package dev.covey.core.internal.spanning;

import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.RandomRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The spanning tree by its definition: every pair, sorted, and Kruskal's method. */
public final class NaiveTree {
  public final List<double[]> points = new ArrayList<>();
  public final List<Double> weights = new ArrayList<>();
  public final double[] cores;
  private final Geometry geometry;

  /** The ends are in the order of their hashes. */
  record Edge(int first, int second, double length, long tie) {}

  /** With 0 points, plain distances. */
  public NaiveTree(RandomRows data, int minPoints) {
    geometry = data.geometry();
    for (int row = 0; row < data.rows().length; row++) {
      double[] point = geometry.points(DenseBlock.of(data.rows()[row]));
      int known = indexOf(point);
      if (known >= 0) {
        weights.set(known, weights.get(known) + data.weights()[row]);
      } else if (data.weights()[row] > 0) {
        points.add(point);
        weights.add(data.weights()[row]);
      }
    }
    cores =
        IntStream.range(0, points.size()).mapToDouble(point -> core(point, minPoints)).toArray();
  }

  public int indexOf(double[] point) {
    return IntStream.range(0, points.size())
        .filter(at -> Arrays.equals(points.get(at), point))
        .findFirst()
        .orElse(-1);
  }

  private double distance(int first, int second) {
    return geometry
        .norm()
        .between(points.get(first), 0, points.get(second), 0, geometry.dimension());
  }

  private double core(int point, int minPoints) {
    double mass = 0;
    for (int other :
        IntStream.range(0, points.size())
            .boxed()
            .sorted(Comparator.comparingDouble(at -> distance(point, at)))
            .toList()) {
      mass += weights.get(other);
      if (mass >= minPoints) {
        return distance(point, other);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Reduced. */
  public double reachability(int first, int second) {
    return Math.max(distance(first, second), Math.max(cores[first], cores[second]));
  }

  List<Edge> edges() {
    long[] hashes =
        points.stream().mapToLong(point -> Hashes.ofPoint(point, 0, point.length)).toArray();
    List<Edge> all = new ArrayList<>();
    for (int first = 0; first < hashes.length; first++) {
      for (int second = 0; second < hashes.length; second++) {
        if (hashes[first] < hashes[second]) {
          double length = reachability(first, second);
          all.add(
              new Edge(
                  first,
                  second,
                  length,
                  Edges.tie(
                      Edges.nearness(distance(first, second), length),
                      hashes[first],
                      hashes[second])));
        }
      }
    }
    all.sort(Comparator.comparingDouble(Edge::length).thenComparingLong(Edge::tie));
    UnionFind sets = new UnionFind(hashes.length);
    return all.stream().filter(edge -> sets.union(edge.first, edge.second)).toList();
  }
}
