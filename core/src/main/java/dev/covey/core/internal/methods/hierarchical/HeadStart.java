package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The low merges of complete, average and weighted linkage, without a table. Many chains of nearest
 * neighbours advance in rounds: one thread follows them and merges, and then all search from where
 * they stopped. A cluster whose {@link BunchSearch} fails has to wait, and so has any whose chain
 * leads to it.
 */
final class HeadStart {
  private static final int FEWEST_ROWS = 8_000;

  /** It does not depend on the threads, so that ties always fall the same way. */
  private static final int LINKS_PER_ROUND = 256;

  private final Bunches bunches;
  private final List<BunchSearch> searches;

  /** By cluster: whether it has to wait, or has been dropped. */
  private final boolean[] settled;

  /** By cluster, what its last search found. */
  private final @Nullable Neighbor[] nearest;

  // By cluster, the last round in which it was passed, searched from, and merged.
  private final int[] passedIn;
  private final int[] searchedIn;
  private final int[] mergedIn;
  private int round;

  /** The links of the chains, the latest first, and then the rows that no chain has begun at. */
  private final Deque<Integer> links = new ArrayDeque<>();

  /** Where this round's chains stopped for want of a search. */
  private final int[] ends = new int[LINKS_PER_ROUND];

  private int endCount;

  private HeadStart(Sample sample, Linkage linkage) {
    bunches = new Bunches(sample, linkage);
    NearRows near = new NearRows(sample);
    searches =
        Stream.generate(() -> new BunchSearch(sample, bunches, near))
            .limit(Parallel.threads())
            .toList();
    settled = new boolean[sample.size()];
    nearest = new Neighbor[sample.size()];
    passedIn = new int[sample.size()];
    searchedIn = new int[sample.size()];
    mergedIn = new int[sample.size()];
    for (int row = 0; row < sample.size(); row++) {
      links.add(row);
    }
  }

  /** Whether the rows are many, and cheap to measure twice and a pair at a time. */
  static boolean suits(Sample sample) {
    return sample.size() >= FEWEST_ROWS
        && sample.distance().ofSquares()
        && !sample.sparse()
        && !sample.costly();
  }

  /** Makes all the merges that the lists can prove. */
  static Bunches merge(Sample sample, Linkage linkage) {
    HeadStart start = new HeadStart(sample, linkage);
    while (!start.links.isEmpty()) {
      start.round++;
      start.followChains();
      start.searchFromEnds();
    }
    return start.bunches;
  }

  private void followChains() {
    int[] latest = new int[Math.min(LINKS_PER_ROUND, links.size())];
    for (int at = latest.length - 1; at >= 0; at--) {
      latest[at] = links.pop();
    }
    for (int link : latest) {
      follow(link);
    }
  }

  /** A step that is no shorter than the last means a merge, so ties and rounding make no loops. */
  private void follow(int link) {
    int before = link;
    double step = Double.POSITIVE_INFINITY;
    int cluster = link;
    while (!settled[cluster]) {
      Neighbor next = known(cluster);
      if (next != null && next.distance() >= step) {
        bunches.merge(before, cluster, step);
        mergedIn[before] = round;
        mergedIn[cluster] = round;
        settled[cluster] = true;
        ends[endCount++] = before;
        return;
      }
      if (passedIn[cluster] == round) {
        return;
      }
      passedIn[cluster] = round;
      links.push(cluster);
      if (next == null) {
        ends[endCount++] = cluster;
        return;
      }
      before = cluster;
      step = next.distance();
      cluster = next.cluster();
    }
    settled[before] = true;
  }

  /** A search holds until either of the two merges, as no merge brings a cluster nearer. */
  private @Nullable Neighbor known(int cluster) {
    Neighbor found = nearest[cluster];
    return found == null
            || Math.max(mergedIn[cluster], mergedIn[found.cluster()]) > searchedIn[cluster]
        ? null
        : found;
  }

  private void searchFromEnds() {
    AtomicInteger taken = new AtomicInteger();
    Parallel.each(
        Math.min(searches.size(), endCount),
        worker -> {
          for (int at; (at = taken.getAndIncrement()) < endCount; ) {
            int cluster = ends[at];
            nearest[cluster] = searches.get(worker).nearest(cluster);
            searchedIn[cluster] = round;
            settled[cluster] = nearest[cluster] == null;
          }
        });
    endCount = 0;
  }
}
