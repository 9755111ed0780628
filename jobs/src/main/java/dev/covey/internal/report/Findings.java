package dev.covey.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.overview.Overview;
import dev.covey.internal.model.Fitted;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the parts of a table's report draw on.
 *
 * @param details what the method left for the report alone
 * @param names what the input calls its clusters, if it brought them
 */
record Findings(
    JsonNode summary,
    JsonNode details,
    Overview overview,
    Units units,
    Optional<Fitted> model,
    List<String> names) {
  String name(int cluster) {
    return cluster < 0
        ? "Noise"
        : "Cluster " + (cluster < names.size() ? Text.name(names.get(cluster)) : cluster);
  }

  double size(int cluster) {
    return (cluster < 0 ? summary.path("noise") : summary.path("sizes").path(cluster)).asDouble();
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
        details,
        new Overview(overview.selection(), overview.centre(), groups),
        units,
        model,
        names);
  }
}
