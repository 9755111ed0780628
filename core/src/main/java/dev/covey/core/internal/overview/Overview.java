package dev.covey.core.internal.overview;

import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.profile.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The centres, distinguishing features and example rows of labelled points. Means, scores, and
 * typical and outlying rows are exact over all the rows. It costs two passes, each linear in the
 * rows and the selected features.
 *
 * @param centre that of all the rows
 * @param groups the clusters that were asked for and have weight, in rising order
 */
public record Overview(FeatureSet selection, double[] centre, List<Group> groups) {
  /** So that the smallest cluster still shows in a plot of the samples. */
  private static final int LEAST_SAMPLE = 6;

  /**
   * Surveys the points.
   *
   * @param sizes the rows in each cluster to cover, by cluster; -1 is noise
   * @param sampleSize about how many rows to draw, shared among the clusters by their sizes
   * @param all stands in for the clusters that are not covered, if the features are plain numbers
   */
  public static Overview of(
      Points labelled,
      FeatureSet selection,
      Map<Integer, Double> sizes,
      int sampleSize,
      Supplier<Profile> all) {
    TreeMap<Integer, Double> sorted = new TreeMap<>(sizes);
    int[] clusters = sorted.keySet().stream().mapToInt(Integer::intValue).toArray();
    double rows = sorted.values().stream().mapToDouble(Double::doubleValue).sum();
    int[] quotas =
        sorted.values().stream()
            .mapToInt(size -> Math.max(LEAST_SAMPLE, (int) Math.ceil(sampleSize * (size / rows))))
            .toArray();
    GroupTally[] sums = labelled.aggregate(new MeansPass(selection, clusters, quotas));
    double[][] means = Arrays.stream(sums).map(GroupTally::means).toArray(double[][]::new);
    GroupTally[] spreads = labelled.aggregate(new SpreadPass(selection, clusters, means));

    double weight = Arrays.stream(sums).mapToDouble(tally -> tally.weight).sum();
    double[] mean = new double[selection.width()];
    double[] variance = new double[selection.width()];
    for (int at = 0; at < mean.length; at++) {
      for (GroupTally tally : sums) {
        mean[at] += tally.sums[at] / weight;
      }
      for (int group = 0; group < sums.length; group++) {
        double offset = means[group][at] - mean[at];
        variance[at] += (spreads[group].sums[at] + sums[group].weight * offset * offset) / weight;
      }
    }
    if (rows < labelled.rows()
        && IntStream.range(0, selection.size())
            .allMatch(place -> selection.get(place).kind() == Feature.Kind.NUMBER)) {
      Profile profile = all.get();
      double[] centre = profile.means();
      Arrays.setAll(mean, place -> centre[selection.get(place).index()]);
      Arrays.setAll(variance, place -> profile.variance(selection.get(place).index()));
    }
    double total = Arrays.stream(variance).sum();
    List<Group> groups = new ArrayList<>();
    for (int group = 0; group < clusters.length; group++) {
      if (sums[group].weight > 0) {
        double[] groupMean = means[group];
        double[] scores = new double[selection.size()];
        Arrays.setAll(
            scores,
            place -> selection.get(place).score(groupMean, mean, variance, selection.start(place)));
        List<Example> typical = spreads[group].lists[SpreadPass.NEAREST].examples();
        List<Example> outlying =
            spreads[group].lists[SpreadPass.FARTHEST].examples().stream()
                .filter(
                    far ->
                        typical.stream()
                            .noneMatch(near -> Arrays.equals(near.values(), far.values())))
                .toList();
        groups.add(
            new Group(
                clusters[group],
                sums[group].weight,
                centre(selection, groupMean),
                scores,
                total > 0 ? Arrays.stream(spreads[group].means()).sum() / total : 1,
                sums[group].lists[0].examples(),
                typical,
                outlying));
      }
    }
    return new Overview(selection, centre(selection, mean), groups);
  }

  /**
   * The places of the selected features, led by those whose variance lies most between the groups.
   */
  public int[] ranking() {
    double[] between = new double[selection.size()];
    for (Group group : groups) {
      for (int place = 0; place < between.length; place++) {
        between[place] += group.weight() * group.scores()[place] * group.scores()[place];
      }
    }
    return Ranks.highestFirst(between, between.length);
  }

  private static double[] centre(FeatureSet selection, double[] mean) {
    return IntStream.range(0, selection.size())
        .mapToDouble(place -> selection.get(place).centre(mean, selection.start(place)))
        .toArray();
  }
}
