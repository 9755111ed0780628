package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The core distances of a region's points, and the first edges that the search for them has shown.
 */
final class Cores implements Serializable {
  static final int UNKNOWN = -1;

  /** Of more neighbours, no list is kept. */
  private static final int LONGEST_LIST = 16;

  final double[] distances;

  /** For each point, the other end of its least edge within the region, if that is known. */
  final int[] partners;

  Cores(double[] distances, int[] partners) {
    this.distances = distances;
    this.partners = partners;
  }

  /** For plain distances. */
  static Cores none(int points) {
    int[] partners = new int[points];
    Arrays.fill(partners, UNKNOWN);
    return new Cores(new double[points], partners);
  }

  /** As if there were no other region. A partner is only named where that makes no difference. */
  static Cores atHome(Region region, RegionPlan plan) {
    BoxTree tree = region.tree;
    Cores cores = none(tree.size());
    int width = region.weighing.minPoints() <= LONGEST_LIST ? region.weighing.minPoints() : 0;
    int[] lists = new int[tree.size() * width];
    boolean[] settled = new boolean[tree.size()];
    new NeighborWalk(tree, region)
        .findAll(
            point -> Double.POSITIVE_INFINITY,
            (point, neighbors) -> {
              cores.distances[point] = neighbors.reach();
              settled[point] =
                  plan.depthIn(region.number, tree.points(), point * tree.dimension(), tree.norm())
                      > neighbors.reach();
              for (int at = 0; at < width; at++) {
                lists[point * width + at] =
                    at < neighbors.size() && neighbors.size() <= width
                        ? neighbors.point(at)
                        : point;
              }
            });
    for (int point = 0; point < settled.length; point++) {
      if (settled[point]) {
        cores.partners[point] = cores.partner(tree, point, lists, width, settled);
      }
    }
    return cores;
  }

  /**
   * No edge is shorter than a point's core distance, and of those as short the nearest comes first.
   */
  private int partner(BoxTree tree, int point, int[] lists, int width, boolean[] settled) {
    double core = distances[point];
    int partner = UNKNOWN;
    double nearest = core;
    double second = core;
    for (int at = point * width; at < (point + 1) * width; at++) {
      int other = lists[at];
      if (!settled[other]) {
        return UNKNOWN;
      }
      if (other != point && distances[other] <= core) {
        double distance = tree.distance(tree.points(), point * tree.dimension(), other);
        if (distance < nearest) {
          second = nearest;
          nearest = distance;
          partner = other;
        } else if (distance < second) {
          second = distance;
        }
      }
    }
    // A tie is left to the hashes, and one at the core distance may be missing from the list.
    return Edges.nearness(nearest, core) < Edges.nearness(second, core) ? partner : UNKNOWN;
  }
}
