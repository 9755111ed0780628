package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spanning tree of one region's own points. No other edge between them can be in the whole
 * tree. An edge that is shorter than any way out of one of its sides is sure to be, and those join
 * the points into pieces. In every edge the end with the lower hash is the first. Immutable.
 */
final class LocalTree implements Serializable {
  final double[] cores;

  /** In order. */
  final Edges sure;

  final Edges doubtful;

  /** The piece of each point. */
  final int[] pieces;

  /** For each point, at most the length of any edge from it to another region. */
  final double[] exits;

  LocalTree(Region region, Cores found, RegionPlan plan) {
    cores = found.distances;
    BoxTree tree = region.tree;
    Edges edges = span(tree, cores, found.partners).sorted();
    exits = new double[cores.length];
    for (int point = 0; point < exits.length; point++) {
      exits[point] =
          Math.max(
              cores[point],
              plan.depthIn(region.number, tree.points(), point * tree.dimension(), tree.norm()));
    }
    boolean[] certain = certain(edges, exits.clone());
    sure = edges.pick(Rows.where(edges.size, edge -> certain[edge]));
    doubtful = edges.pick(Rows.where(edges.size, edge -> !certain[edge]));
    UnionFind joined = new UnionFind(cores.length);
    for (int edge = 0; edge < sure.size; edge++) {
      joined.union(sure.firsts[edge], sure.seconds[edge]);
    }
    pieces = joined.numbers();
  }

  int pieceCount() {
    return cores.length - sure.size;
  }

  /** The points that may have an edge to another region within the limit of their piece. */
  int[] leaving(double[] limits) {
    IntStream.Builder leaving = IntStream.builder();
    for (int point = 0; point < exits.length; point++) {
      if (exits[point] <= limits[pieces[point]]) {
        leaving.add(point);
      }
    }
    return leaving.build().toArray();
  }

  private static Edges span(BoxTree tree, double[] cores, int[] partners) {
    Edges edges = new Edges(Math.max(0, tree.size() - 1));
    int[] components = Rows.all(tree.size());
    Hosts hosts = new Hosts(tree, cores, components);
    EdgeWalk.Guests guests =
        new EdgeWalk.Guests(tree, cores, components, components, cores.clone());
    Edges best = Edges.vacant(tree.size());
    // Most points have an edge as short as their core distance, so the first round looks no
    // further.
    Arrays.setAll(best.lengths, point -> partners[point] == Cores.UNKNOWN ? cores[point] : -1);
    for (boolean first = true; best.size > 1; first = false) {
      new EdgeWalk(guests, hosts, best).findAll();
      if (first) {
        addKnown(tree, cores, partners, best);
      }
      int[] numbers = join(best, hosts, edges).numbers();
      best = Edges.vacant(tree.size() - edges.size);
      // The others find the largest component, whose own search would be the longest.
      best.lengths[renumber(components, numbers, best.size)] = -1;
      hosts.regroup();
    }
    return edges;
  }

  private static void addKnown(BoxTree tree, double[] cores, int[] partners, Edges best) {
    for (int point = 0; point < partners.length; point++) {
      int partner = partners[point];
      if (partner != Cores.UNKNOWN) {
        long nearness =
            Edges.nearness(
                tree.distance(tree.points(), point * tree.dimension(), partner), cores[point]);
        best.set(
            point,
            point,
            partner,
            cores[point],
            Edges.tie(nearness, EdgeWalk.hash(tree, point), EdgeWalk.hash(tree, partner)));
      }
    }
  }

  private static UnionFind join(Edges best, Hosts hosts, Edges edges) {
    UnionFind joined = new UnionFind(best.size);
    for (int slot = 0; slot < best.size; slot++) {
      int guest = best.firsts[slot];
      int host = best.seconds[slot];
      if (!best.isVacant(slot) && joined.union(slot, hosts.components[host])) {
        boolean ordered = EdgeWalk.hash(hosts.tree, guest) < EdgeWalk.hash(hosts.tree, host);
        edges.add(
            ordered ? guest : host, ordered ? host : guest, best.lengths[slot], best.ties[slot]);
      }
    }
    return joined;
  }

  /** Returns the component with the most points. */
  private static int renumber(int[] components, int[] numbers, int count) {
    int[] sizes = new int[count];
    for (int point = 0; point < components.length; point++) {
      components[point] = numbers[components[point]];
      sizes[components[point]]++;
    }
    int largest = 0;
    for (int component = 1; component < count; component++) {
      largest = sizes[component] > sizes[largest] ? component : largest;
    }
    return largest;
  }

  /** Spoils the exits. */
  private static boolean[] certain(Edges edges, double[] exits) {
    boolean[] certain = new boolean[edges.size];
    UnionFind sides = new UnionFind(exits.length);
    for (int edge = 0; edge < edges.size; edge++) {
      int first = sides.find(edges.firsts[edge]);
      int second = sides.find(edges.seconds[edge]);
      certain[edge] = exits[first] > edges.lengths[edge] || exits[second] > edges.lengths[edge];
      exits[first] = Math.min(exits[first], exits[second]);
      exits[second] = exits[first];
      sides.union(first, second);
    }
    return certain;
  }
}
