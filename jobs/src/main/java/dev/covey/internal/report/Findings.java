package dev.covey.internal.report;

import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.overview.Overview;
import dev.covey.internal.job.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the parts of a table's report draw on.
 *
 * @param names what the input calls its clusters, if it brought them
 */
record Findings(
    Summary summary, Overview overview, Units units, Optional<Model> model, List<String> names) {
  String name(int cluster) {
    return cluster < 0
        ? "Noise"
        : "Cluster " + (cluster < names.size() ? Text.name(names.get(cluster)) : cluster);
  }

  double size(int cluster) {
    return (double)
        (cluster < 0 ? summary.find(Figure.NOISE).orElse(0L) : summary.get(Figure.SIZES)[cluster]);
  }

  long rows() {
    return summary.get(Figure.ROWS_CLUSTERED);
  }

  /** The groups that are clusters, which leaves out the noise. */
  List<Group> clusters() {
    return overview.groups().stream().filter(group -> group.cluster() >= 0).toList();
  }

  /** The places of the features that best part the clusters, in the input's order. */
  int[] leadingFeatures(int count) {
    return Arrays.stream(overview.ranking()).limit(count).sorted().toArray();
  }

  /**
   * With only one in {@code factor} of the groups, the largest, and as few of their sampled rows.
   */
  Findings thinned(int factor) {
    List<Group> groups =
        overview.groups().stream()
            .sorted(Comparator.comparingDouble(group -> -size(group.cluster())))
            .limit(Math.max(20, overview.groups().size() / factor))
            .sorted(Comparator.comparingInt(Group::cluster))
            .map(
                group ->
                    new Group(
                        group.cluster(),
                        group.weight(),
                        group.centre(),
                        group.scores(),
                        group.spread(),
                        group.sample().subList(0, Math.max(1, group.sample().size() / factor)),
                        group.typical(),
                        group.outlying()))
            .toList();
    return new Findings(
        summary,
        new Overview(overview.selection(), overview.centre(), groups),
        units,
        model,
        names);
  }
}
