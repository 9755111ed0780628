package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.ClusterSelection;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.spanning.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The branches of a condensed tree that are clusters.
 *
 * @param chosen by cluster, heaviest first
 * @param clusters by branch; -1 for one that is in no cluster
 * @param reaches by cluster, the level from which on a point is outside it
 */
record Choice(Condensed tree, int[] chosen, int[] clusters, double[] reaches) {
  /** The root is a cluster only where it cannot split: below eps, or as the copies of one point. */
  static Choice of(Condensed tree, ClusterSelection selection, double eps, double leastSize) {
    List<Condensed.Branch> branches = tree.branches;
    boolean[] wanted = wanted(branches, selection);
    wanted[0] = tree.merges.points == 1 && Weights.reach(branches.get(0).weight, leastSize);
    for (int at = branches.size() - 1; at > 0; at--) {
      // A branch is born below eps only if all its parts are, so this ends at the first that is
      // not.
      wanted[branches.get(at).parent] |= branches.get(at).birth < eps;
    }
    int[] tops = new int[branches.size()];
    for (int at = 0; at < tops.length; at++) {
      int above = at == 0 ? -1 : tops[branches.get(at).parent];
      tops[at] = above >= 0 ? above : wanted[at] ? at : -1;
    }
    int[] found = Rows.where(tops.length, at -> tops[at] == at);
    int[] chosen =
        Rows.pick(
            found,
            Ranks.highestFirst(
                Arrays.stream(found).mapToDouble(at -> branches.get(at).weight).toArray(),
                found.length));
    int[] numbers = new int[tops.length];
    IntStream.range(0, chosen.length).forEach(cluster -> numbers[chosen[cluster]] = cluster);
    return new Choice(
        tree,
        chosen,
        Arrays.stream(tops).map(top -> top < 0 ? -1 : numbers[top]).toArray(),
        Arrays.stream(chosen)
            .mapToDouble(at -> at == 0 ? Math.nextUp(eps) : branches.get(at).birth)
            .toArray());
  }

  static Choice none(Condensed tree) {
    return new Choice(
        tree,
        new int[0],
        IntStream.generate(() -> -1).limit(tree.branches.size()).toArray(),
        new double[0]);
  }

  /**
   * The leaves, and by excess of mass each branch that is as stable as the best of its parts
   * together.
   */
  private static boolean[] wanted(List<Condensed.Branch> branches, ClusterSelection selection) {
    boolean[] wanted = new boolean[branches.size()];
    double[] below = new double[wanted.length];
    for (int at = wanted.length - 1; at > 0; at--) {
      Condensed.Branch branch = branches.get(at);
      wanted[at] =
          !branch.splits || (selection == ClusterSelection.EOM && branch.stability >= below[at]);
      below[branch.parent] += wanted[at] ? branch.stability : below[at];
    }
    return wanted;
  }

  int cluster(int point) {
    int cluster = clusters[tree.branchOf(point)];
    return cluster >= 0 && (chosen[cluster] > 0 || tree.level(point) < reaches[cluster])
        ? cluster
        : -1;
  }
}
