package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pieces of all regions, between two rounds of Borůvka's method. A component is named after one
 * of its pieces. Every component has a known link, whose length bounds its search. Immutable.
 */
final class Forest implements Serializable {
  /** The edges of the tree that the rounds have found. */
  final Edges found;

  /** The component of each piece. */
  private final int[] components;

  private final Links known;

  /** The component with the most pieces, which leaves it to the others to find it. */
  private final int resting;

  /** What a region is told of its pieces. */
  static final class Orders implements Serializable {
    final int region;
    final int[] components;

    /** The longest edge that is worth finding; negative if none is. */
    final double[] limits;

    Orders(int region, int[] components, double[] limits) {
      this.region = region;
      this.components = components;
      this.limits = limits;
    }
  }

  private Forest(Edges found, int[] components, List<Links> links) {
    this.found = found;
    this.components = components;
    known = new Links();
    for (Links some : links) {
      for (int link = 0; link < some.edges.size; link++) {
        if (components[some.piece(link, 0)] != components[some.piece(link, 1)]) {
          known.add(some, link);
        }
      }
    }
    int[] sizes = new int[components.length];
    int largest = 0;
    for (int component : components) {
      largest = ++sizes[component] > sizes[largest] ? component : largest;
    }
    resting = largest;
  }

  /** Takes links that connect so many pieces. */
  static Forest of(int pieces, Stream<Links> links) {
    return new Forest(new Edges(0), Rows.all(pieces), links.toList());
  }

  int componentCount() {
    return components.length - found.size;
  }

  /** The orders of each region, given where the pieces of each start. */
  Stream<Orders> orders(int[] starts) {
    double[] limits = leastLinks(Stream.of(known), new int[components.length]).lengths;
    limits[resting] = -1;
    return IntStream.range(0, starts.length - 1)
        .mapToObj(
            region -> {
              int[] own = Arrays.copyOfRange(components, starts[region], starts[region + 1]);
              return new Orders(region, own, Rows.pick(limits, 1, own));
            });
  }

  /** Joins each component that has searched along its least link. */
  Forest after(Stream<Links> answers) {

    int[] partners = new int[components.length];
    Edges best = leastLinks(Stream.concat(Stream.of(known), answers), partners);
    Edges grown = found.pick(Rows.all(found.size));
    UnionFind joined = new UnionFind(components.length);
    for (int component = 0; component < components.length; component++) {
      if (component != resting
          && !best.isVacant(component)
          && joined.union(component, partners[component])) {
        grown.add(best, component);
      }
    }
    int[] next = new int[components.length];
    Arrays.setAll(next, piece -> joined.find(components[piece]));
    return new Forest(grown, next, List.of(known));
  }

  /** The least link of each component. It also writes the component at the other end. */
  private Edges leastLinks(Stream<Links> links, int[] partners) {
    Edges best = Edges.vacant(components.length);
    links.forEach(
        some -> {
          Edges edges = some.edges;
          for (int link = 0; link < edges.size; link++) {
            for (int end = 0; end < 2; end++) {
              int component = components[some.piece(link, end)];
              if (edges.precedes(link, best, component)) {
                best.set(
                    component,
                    edges.firsts[link],
                    edges.seconds[link],
                    edges.lengths[link],
                    edges.ties[link]);
                partners[component] = components[some.piece(link, 1 - end)];
              }
            }
          }
        });
    return best;
  }
}
