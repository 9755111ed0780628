package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.ClusterSelection;
import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.spanning.WholeTree;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the task that holds the tree tells the driver. */
final class HdbscanFindings implements Serializable {
  final double treeWeight;
  final double leastSize;
  final Icicle icicle;

  // By cluster.
  final double[] reaches;
  final double[] ends;

  /** Only of a cut into k clusters. */
  double dbcv = Double.NaN;

  boolean stray;

  /** Only if the least size was chosen from the data. */
  @Nullable LeastSize sizes;

  private HdbscanFindings(
      Condensed tree,
      double leastSize,
      IntUnaryOperator clusterOf,
      double[] reaches,
      double[] ends) {
    this.treeWeight = tree.merges.tree.length();
    this.leastSize = leastSize;
    this.icicle = new Icicle(tree, clusterOf);
    this.reaches = Arrays.stream(reaches).map(Strengths::storable).toArray();
    this.ends = Arrays.stream(ends).map(Strengths::storable).toArray();
  }

  /**
   * HDBSCAN itself. A size of 0 is chosen from the data. Without a selection, every point is noise.
   */
  static Spanning.Verdict<HdbscanFindings> select(
      WholeTree whole, int givenSize, @Nullable ClusterSelection selection, double eps) {
    Merges merges = new Merges(whole);
    LeastSize sizes = givenSize > 0 ? null : new LeastSize(merges);
    int leastSize = sizes == null ? givenSize : sizes.size();
    Condensed tree = new Condensed(merges, leastSize);
    Choice choice =
        selection == null ? Choice.none(tree) : Choice.of(tree, selection, eps, leastSize);
    double[] ends =
        Arrays.stream(choice.chosen()).mapToDouble(at -> tree.branches.get(at).end).toArray();
    HdbscanFindings findings =
        new HdbscanFindings(tree, leastSize, choice::cluster, choice.reaches(), ends);
    findings.sizes = sizes;
    return verdict(tree, choice::cluster, findings);
  }

  /** Exactly k clusters. Levels still come from the condensed tree. */
  static Spanning.Verdict<HdbscanFindings> cut(WholeTree whole, int k, int givenSize) {
    Cutting.Cut cut = new Cutting(whole).cut(k, givenSize);
    Condensed tree = new Condensed(new Merges(whole), Math.max(2, cut.leastSize()));
    double[] reaches = new double[cut.k()];
    Arrays.fill(reaches, Double.POSITIVE_INFINITY);
    double[] ends = reaches.clone();
    for (int point = 0; point < whole.points(); point++) {
      double level = tree.level(point);
      int cluster = cut.clusters()[point];
      ends[cluster] = level > 0 && level < ends[cluster] ? level : ends[cluster];
    }
    IntUnaryOperator clusterOf = point -> cut.clusters()[point];
    HdbscanFindings findings = new HdbscanFindings(tree, cut.leastSize(), clusterOf, reaches, ends);
    findings.dbcv = cut.dbcv();
    findings.stray = cut.stray();
    return verdict(tree, clusterOf, findings);
  }

  private static Spanning.Verdict<HdbscanFindings> verdict(
      Condensed tree, IntUnaryOperator clusterOf, HdbscanFindings findings) {
    double[] floors = tree.floors();
    return new Spanning.Verdict<>(
        findings,
        (point, values, at) ->
            Strengths.describe(
                clusterOf.applyAsInt(point),
                tree.level(point),
                floors[tree.branchOf(point)],
                values,
                at));
  }
}
