package dev.covey.core.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Rousseeuw's (1987) silhouette: how much nearer a row is to its own cluster than to the next, from
 * -1 to 1. It favours round clusters, so it undervalues what DBSCAN or spectral clustering find. It
 * costs a distance for every pair of rows, which {@link SilhouetteSample} bounds.
 *
 * @param values for each scored row; NaN for noise, and where it is not defined
 * @param clusters of the scored rows
 * @param weights of the scored rows
 * @param dispersion the sum over clusters of their rows' mean distance to the cluster, halved
 */
public record Silhouette(double[] values, int[] clusters, double[] weights, double dispersion) {
  /** The weighted mean; NaN with fewer than two clusters, or if most rows have no value. */
  public double mean() {
    int[] scored =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    long clustered = Arrays.stream(clusters).filter(cluster -> cluster >= 0).count();
    return 2L * scored.length > clustered ? mean(scored) : Double.NaN;
  }

  /**
   * One cluster's part of the silhouette plot.
   *
   * @param quantiles evenly spaced, from the highest value down
   */
  public record Profile(int cluster, double mean, double[] quantiles) {}

  /** A profile of at most {@code points} values for each cluster that has scored rows. */
  public List<Profile> profiles(int points) {
    Map<Integer, List<Integer>> members = new TreeMap<>();
    IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]))
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -values[row]))
        .forEach(row -> members.computeIfAbsent(clusters[row], key -> new ArrayList<>()).add(row));
    List<Profile> profiles = new ArrayList<>();
    members.forEach(
        (cluster, list) -> {
          int[] rows = list.stream().mapToInt(Integer::intValue).toArray();
          profiles.add(
              new Profile(cluster, mean(rows), quantiles(rows, Math.min(points, rows.length))));
        });
    return profiles;
  }

  private double[] quantiles(int[] rows, int count) {
    double[] quantiles = new double[count];
    double total = weight(rows);
    double passed = weights[rows[0]];
    for (int point = 0, at = 0; point < count; point++) {
      while (at + 1 < rows.length && passed < (point + 0.5) / count * total) {
        passed += weights[rows[++at]];
      }
      quantiles[point] = values[rows[at]];
    }
    return quantiles;
  }

  private double mean(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> weights[row] * values[row]).sum() / weight(rows);
  }

  private double weight(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
  }
}
