package dev.covey.core.internal.spanning;

import dev.covey.core.internal.math.SortedKeys;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A list of edges. They are in a strict order that depends on the points alone, so that there is
 * one tree whatever the layout: by length, then by how near the ends themselves are, then by their
 * hashes.
 */
final class Edges implements Serializable {
  /** A tie holds the nearness of the ends in so many steps, above 48 bits of their hashes. */
  private static final int STEPS = Short.MAX_VALUE;

  private static final int HASH_BITS = 48;

  /** So much of a length nearly decides the order. */
  private static final int LEAD_BITS = 33;

  private static final int SHORT_RUN = 32;

  int[] firsts;
  int[] seconds;

  /** Reduced distances of mutual reachability. */
  double[] lengths;

  long[] ties;
  int size;

  Edges(int capacity) {
    firsts = new int[capacity];
    seconds = new int[capacity];
    lengths = new double[capacity];
    ties = new long[capacity];
  }

  /** So many places for an edge, each of which any edge precedes. */
  static Edges vacant(int count) {
    Edges edges = new Edges(count);
    edges.size = count;
    Arrays.fill(edges.firsts, -1);
    Arrays.fill(edges.lengths, Double.POSITIVE_INFINITY);
    Arrays.fill(edges.ties, Long.MAX_VALUE);
    return edges;
  }

  /** The part of a tie that the distance between the ends decides. */
  static long nearness(double distance, double length) {
    return (long) (distance / length * STEPS) << HASH_BITS;
  }

  static long tie(long nearness, long firstHash, long secondHash) {
    return nearness | (firstHash + secondHash) >>> (Long.SIZE - HASH_BITS);
  }

  /**
   * At least the distance between the ends of any edge that is as long as this one and precedes it.
   */
  double widestTie(int edge) {
    return lengths[edge] * Math.min(1, ((ties[edge] >>> HASH_BITS) + 2.0) / STEPS);
  }

  boolean isVacant(int edge) {
    return firsts[edge] < 0;
  }

  boolean follows(int edge, double length, long tie) {
    return length < lengths[edge] || (length == lengths[edge] && tie < ties[edge]);
  }

  boolean precedes(int edge, Edges others, int other) {
    return others.follows(other, lengths[edge], ties[edge]);
  }

  void set(int edge, int first, int second, double length, long tie) {
    firsts[edge] = first;
    seconds[edge] = second;
    lengths[edge] = length;
    ties[edge] = tie;
  }

  void add(int first, int second, double length, long tie) {
    if (size == firsts.length) {
      int capacity = Math.max(16, 2 * size);
      firsts = Arrays.copyOf(firsts, capacity);
      seconds = Arrays.copyOf(seconds, capacity);
      lengths = Arrays.copyOf(lengths, capacity);
      ties = Arrays.copyOf(ties, capacity);
    }
    set(size++, first, second, length, tie);
  }

  void add(Edges from, int edge) {
    add(from.firsts[edge], from.seconds[edge], from.lengths[edge], from.ties[edge]);
  }

  Edges pick(int[] edges) {
    Edges picked = new Edges(edges.length);
    for (int edge : edges) {
      picked.add(this, edge);
    }
    return picked;
  }

  Edges sorted() {
    long[] leads = new long[size];
    for (int edge = 0; edge < size; edge++) {
      leads[edge] = Double.doubleToRawLongBits(lengths[edge]) >>> (Long.SIZE - LEAD_BITS);
    }
    SortedKeys byLead = SortedKeys.of(leads, LEAD_BITS);
    for (int from = 0, to; from < size; from = to) {
      to = byLead.runEnd(from);
      settle(byLead.places(), from, to);
    }
    return pick(byLead.places());
  }

  /**
   * Sorts a run of edges that are about as long. Most runs are short, but on a lattice some are
   * not.
   */
  private void settle(int[] edges, int from, int to) {
    if (to - from > SHORT_RUN) {
      long[] order = Arrays.stream(edges, from, to).asLongStream().toArray();
      sort(order, 0, order.length, 0);
      for (int at = from; at < to; at++) {
        edges[at] = (int) order[at - from];
      }
      return;
    }
    for (int next = from + 1; next < to; next++) {
      int edge = edges[next];
      int at = next;
      for (; at > from && precedes(edge, this, edges[at - 1]); at--) {
        edges[at] = edges[at - 1];
      }
      edges[at] = edge;
    }
  }

  /** Sorts edge numbers by one half of a length or a tie, and equal runs by the next half. */
  private void sort(long[] order, int from, int to, int half) {
    for (int at = from; at < to; at++) {
      int edge = (int) order[at];
      long key = half < 2 ? Double.doubleToRawLongBits(lengths[edge]) : ties[edge];
      order[at] = (half % 2 == 0 ? key >>> 32 << 32 : key << 32 ^ Long.MIN_VALUE) | edge;
    }
    Arrays.sort(order, from, to);
    for (int start = from, end = from; start < to && half < 3; start = end) {
      while (end < to && order[end] >> 32 == order[start] >> 32) {
        end++;
      }
      if (end - start > 1) {
        sort(order, start, end, half + 1);
      }
    }
  }
}
