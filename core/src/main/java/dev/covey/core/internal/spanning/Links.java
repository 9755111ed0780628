package dev.covey.core.internal.spanning;

import java.io.Serializable;
import java.util.Arrays;

/** Edges between pieces. Points and pieces have their numbers among those of all regions. */
final class Links implements Serializable {
  final Edges edges = new Edges(0);

  /** Two for each edge, in any order. Any piece of a component can stand for it. */
  private int[] pieces = new int[0];

  void add(int first, int second, double length, long tie, int piece, int otherPiece) {
    edges.add(first, second, length, tie);
    if (pieces.length < 2 * edges.size) {
      pieces = Arrays.copyOf(pieces, 2 * edges.firsts.length);
    }
    pieces[2 * edges.size - 2] = piece;
    pieces[2 * edges.size - 1] = otherPiece;
  }

  void add(Links from, int link) {
    Edges others = from.edges;
    add(
        others.firsts[link],
        others.seconds[link],
        others.lengths[link],
        others.ties[link],
        from.piece(link, 0),
        from.piece(link, 1));
  }

  int piece(int link, int end) {
    return pieces[2 * link + end];
  }
}
