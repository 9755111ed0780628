package dev.covey.core.internal.methods.hierarchical;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CentroidsTest {
  private static final int LENGTH = 9;

  /** Near ties, far groups, and scales and weights that floats cannot hold. */
  @Property(tries = 60, seed = "1")
  void theScreenLosesNoNeighbour(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = 1 + random.nextInt(12);
    double scale = Math.pow(10, random.nextInt(-30, 30));
    double apart = Math.pow(10, random.nextInt(9));
    double uneven = new double[] {0, 1, 50}[random.nextInt(3)];
    double[][] rows = new double[2 + random.nextInt(250)][dimension];
    for (double[] row : rows) {
      double shift = apart * random.nextInt(3);
      Arrays.setAll(row, f -> scale * (shift + random.nextInt(4) + 1e-8 * random.nextInt(2)));
    }
    double[] weights =
        random.doubles(rows.length, -1, 1).map(x -> Math.pow(10, uneven * x)).toArray();
    Sample sample =
        Linkages.draw(
            Sampler.of(LocalPoints.of(rows, weights), Distance.of(Metric.EUCLIDEAN)),
            HierarchicalOptions.defaults());
    Centroids centroids = new Centroids(sample, Linkage.WARD);

    NearestFew[] lists = centroids.searchAll(LENGTH);

    for (int row : IntStream.range(0, sample.size()).toArray()) {
      int[] expected =
          IntStream.range(0, sample.size())
              .filter(other -> other != row)
              .boxed()
              .sorted(Comparator.comparingDouble(other -> centroids.between(row, other)))
              .limit(LENGTH)
              .mapToInt(Integer::intValue)
              .toArray();
      assertThat(lists[row].clusters()).isEqualTo(expected);
      assertThat(centroids.search(row, LENGTH).clusters()).isEqualTo(expected);
    }
  }
}
