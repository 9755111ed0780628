package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.NearestSearch;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.region.Region;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A region with its own tree, as it takes part in the rounds between regions.
 *
 * @param firstPiece the number of its first piece among those of all regions
 */
record Patch(Region region, LocalTree local, Outline outline, int firstPiece) {
  /** The edges of its own tree that a way through another region may yet beat. */
  Links doubtful() {
    Links links = new Links();
    Edges edges = local.doubtful;
    int start = outline.starts[region.number];
    for (int edge = 0; edge < edges.size; edge++) {
      int first = edges.firsts[edge];
      int second = edges.seconds[edge];
      links.add(
          start + first,
          start + second,
          edges.lengths[edge],
          edges.ties[edge],
          firstPiece + local.pieces[first],
          firstPiece + local.pieces[second]);
    }
    return links;
  }

  /** Orders under which each piece is a component, and looks without limit. */
  Forest.Orders apart() {
    double[] limits = new double[local.pieceCount()];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    return new Forest.Orders(
        region.number, IntStream.range(firstPiece, firstPiece + limits.length).toArray(), limits);
  }

  /**
   * One point for each other region, the nearest to its middle. The edges that these find bound the
   * search of a component that holds whole regions, which would otherwise send every point.
   */
  Stream<Visit> scouts() {
    if (region.tree.size() == 0) {
      return Stream.empty();
    }
    Forest.Orders orders = apart();
    return outline
        .others(region.number)
        .mapToObj(
            other ->
                visit(
                    other,
                    NearestSearch.find(
                        region.tree,
                        outline.middle(other),
                        Double.POSITIVE_INFINITY,
                        (point, rival) -> point < rival),
                    orders));
  }

  /** The points that may have a better edge in another region than their component knows. */
  Stream<Visit> visits(Forest.Orders orders) {
    IntToDoubleFunction limit = point -> orders.limits[local.pieces[point]];
    return outline.visits(
        region,
        local.leaving(orders.limits),
        limit,
        (other, points) -> visit(other, points, orders));
  }

  private Visit visit(int other, int[] points, Forest.Orders orders) {
    int[] pieces = Rows.pick(local.pieces, points);
    return new Visit(
        other,
        region.number,
        region.tree.subset(points),
        Rows.pick(orders.limits, 1, pieces),
        Rows.pick(local.cores, 1, points),
        Rows.pick(orders.components, pieces));
  }

  /** The least edge into this region from each component of each visit, within its limit. */
  Links answer(Forest.Orders orders, Stream<Visit> visits) {
    Hosts hosts = new Hosts(region.tree, local.cores, Rows.pick(orders.components, local.pieces));
    Links links = new Links();
    visits.forEach(visit -> answer(visit, hosts, links));
    return links;
  }

  private void answer(Visit visit, Hosts hosts, Links links) {
    int[] slots = Ranks.byAppearance(visit.components);
    Edges best = Edges.vacant(Arrays.stream(slots).max().orElseThrow() + 1);
    for (int guest = 0; guest < slots.length; guest++) {
      best.lengths[slots[guest]] = visit.limits[guest];
    }
    new EdgeWalk(
            new EdgeWalk.Guests(
                visit.tree, visit.cores, visit.components, slots, visit.cores.clone()),
            hosts,
            best)
        .findAll();
    for (int slot = 0; slot < best.size; slot++) {
      if (!best.isVacant(slot)) {
        int guest = best.firsts[slot];
        int host = best.seconds[slot];
        int there = outline.starts[visit.home] + visit.tree.sources()[guest];
        int here = outline.starts[region.number] + host;
        boolean ordered = EdgeWalk.hash(visit.tree, guest) < EdgeWalk.hash(region.tree, host);
        links.add(
            ordered ? there : here,
            ordered ? here : there,
            best.lengths[slot],
            best.ties[slot],
            visit.components[guest],
            hosts.components[host]);
      }
    }
  }
}
