package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.index.Rows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The heaviest branches of a condensed tree, for the report. Parents come first. */
final class Icicle implements Serializable {
  private static final int MOST_BRANCHES = 400;
  private static final int STEPS = 16;
  private static final int NO_POINTS = -2;

  private final int all;
  private final int[] parents;

  /** The cluster that holds all of a branch, or -1. */
  private final int[] clusters;

  // For each branch: levels from its birth to its end, and the weight that it has below each.
  private final double[][] levels;
  private final double[][] weights;

  Icicle(Condensed tree, IntUnaryOperator clusterOf) {
    List<Condensed.Branch> branches = tree.branches;
    all = branches.size();
    int[] shown = heaviest(branches);
    int[] places = new int[all];
    Arrays.fill(places, -1);
    IntStream.range(0, shown.length).forEach(place -> places[shown[place]] = place);
    parents =
        Arrays.stream(shown).map(at -> at == 0 ? -1 : places[branches.get(at).parent]).toArray();
    double top = tree.merges.points == 1 ? 0 : tree.merges.height(tree.merges.root());
    levels =
        Arrays.stream(shown).mapToObj(at -> steps(branches.get(at), top)).toArray(double[][]::new);
    weights = new double[shown.length][STEPS + 1];
    int[] common = new int[all];
    Arrays.fill(common, NO_POINTS);
    for (int point = 0; point < tree.merges.points; point++) {
      int branch = tree.branchOf(point);
      common[branch] = join(common[branch], clusterOf.applyAsInt(point));
      if (places[branch] >= 0) {
        lose(places[branch], tree.level(point), tree.merges.weight(point));
      }
    }
    for (int at = all - 1; at > 0; at--) {
      common[branches.get(at).parent] = join(common[branches.get(at).parent], common[at]);
    }
    clusters = Rows.pick(common, shown);
    for (int place = 0; place < shown.length; place++) {
      weights[place][0] = branches.get(shown[place]).weight;
      for (int step = 1; step <= STEPS; step++) {
        weights[place][step] = Math.max(0, weights[place][step - 1] - weights[place][step]);
      }
    }
  }

  /** Ascending. No branch outweighs its parent, so these form a tree. */
  private static int[] heaviest(List<Condensed.Branch> branches) {
    double[] sorted = branches.stream().mapToDouble(branch -> branch.weight).sorted().toArray();
    double least = sorted.length > MOST_BRANCHES ? sorted[sorted.length - MOST_BRANCHES - 1] : -1;
    return Rows.where(sorted.length, at -> at == 0 || branches.get(at).weight > least);
  }

  /** Evenly spaced on a logarithmic axis. */
  private static double[] steps(Condensed.Branch branch, double top) {
    double birth = Strengths.storable(Math.min(branch.birth, top));
    double end = Math.min(branch.end, birth);
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(
            step ->
                step == STEPS || end == birth
                    ? end
                    : birth * Math.pow(end / birth, (double) step / STEPS))
        .toArray();
  }

  private void lose(int place, double level, double weight) {
    for (int step = 1; step <= STEPS; step++) {
      if (level > levels[place][step]) {
        weights[place][step] += weight;
        return;
      }
    }
  }

  private static int join(int cluster, int other) {
    return cluster == NO_POINTS || cluster == other ? other : -1;
  }

  Drawing.Condensed drawing() {
    return new Drawing.Condensed(
        all,
        IntStream.range(0, parents.length)
            .mapToObj(at -> new Drawing.Branch(parents[at], clusters[at], levels[at], weights[at]))
            .toList());
  }
}
