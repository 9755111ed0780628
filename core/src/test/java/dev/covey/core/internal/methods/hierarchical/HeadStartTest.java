package dev.covey.core.internal.methods.hierarchical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HeadStartTest {
  private static final List<Linkage> LINKAGES =
      List.of(Linkage.AVERAGE, Linkage.WEIGHTED, Linkage.COMPLETE);

  private static Sample sample(int rows, int dimension, Metric metric, DoubleSupplier value) {
    double[][] points = new double[rows][dimension];
    for (double[] point : points) {
      Arrays.setAll(point, unused -> value.getAsDouble());
    }
    return Linkages.draw(
        Sampler.of(LocalPoints.of(points), Distance.of(metric)),
        HierarchicalOptions.of(Linkage.AVERAGE));
  }

  /** Replays the joins on the textbook's table: each must be of two clusters with none nearer. */
  private static void assertValid(Sample sample, Linkage linkage, List<Join> joins) {
    int size = sample.size();
    double[][] table = new double[size][];
    AllPairs.whole(sample, (row, all) -> table[row] = all.clone());
    double[] weights = sample.weights().clone();
    UnionFind unions = new UnionFind(size);
    assertThat(joins).hasSize(size - 1);
    joins.sort(Comparator.comparingDouble(Join::height));
    for (Join join : joins) {
      int a = unions.find(join.first());
      int b = unions.find(join.second());
      assertThat(join.height()).isCloseTo(table[a][b], withinPercentage(1e-10));
      double share = linkage == Linkage.AVERAGE ? weights[b] / (weights[a] + weights[b]) : 0.5;
      double least = Double.POSITIVE_INFINITY;
      unions.absorb(a, b);
      weights[a] += weights[b];
      for (int other = 0; other < size; other++) {
        if (other != a && unions.find(other) == other) {
          least = Math.min(least, Math.min(table[a][other], table[b][other]));
          table[a][other] =
              linkage == Linkage.COMPLETE
                  ? Math.max(table[a][other], table[b][other])
                  : (1 - share) * table[a][other] + share * table[b][other];
          table[other][a] = table[a][other];
        }
      }
      assertThat(least).isGreaterThanOrEqualTo(join.height() * (1 - 1e-12));
    }
  }

  private static void assertValidWithHeadStart(Sample sample, int fewestEarly) {
    for (Linkage linkage : LINKAGES) {
      Bunches bunches = HeadStart.merge(sample, linkage);
      assertThat(bunches.joins.size()).isGreaterThanOrEqualTo(fewestEarly);
      assertValid(sample, linkage, BunchTable.finish(sample, bunches));
    }
  }

  @Property(tries = 8, seed = "1")
  void everyMergeIsOfTheNearestClusters(@ForAll long seed) {
    Random random = new Random(seed);
    Metric metric = random.nextBoolean() ? Metric.EUCLIDEAN : Metric.SQEUCLIDEAN;
    Sample sample =
        sample(600 + random.nextInt(900), 1 + random.nextInt(30), metric, random::nextGaussian);
    assertValidWithHeadStart(sample, sample.size() / 4);
  }

  @Test
  void soItIsAmongTiesAndCopies() {
    Random random = new Random(1);
    assertValidWithHeadStart(sample(3000, 4, Metric.EUCLIDEAN, () -> random.nextInt(6)), 300);
    assertValidWithHeadStart(sample(1500, 14, Metric.COSINE, () -> random.nextInt(2) - 0.5), 300);
  }

  @Test
  void andAlongOneLongChain() {
    int[] row = {0};
    assertValidWithHeadStart(sample(1500, 1, Metric.EUCLIDEAN, () -> Math.sqrt(row[0]++)), 300);
  }

  @Test
  void theThreadsChangeNoMerge() {
    Random random = new Random(5);
    Sample sample = sample(3000, 4, Metric.EUCLIDEAN, () -> random.nextInt(8));
    List<List<Join>> joins =
        Stream.of(1, 2, 5)
            .map(Budget::ofJvm)
            .map(budget -> budget.spend(() -> HeadStart.merge(sample, Linkage.AVERAGE).joins))
            .toList();

    assertThat(joins.get(0)).isNotEmpty().isEqualTo(joins.get(1)).isEqualTo(joins.get(2));
  }

  @Test
  void distancesThatNoFloatHoldsOnlyCostTime() {
    Random random = new Random(2);
    for (double scale : new double[] {1e-60, 1e60}) {
      assertValidWithHeadStart(
          sample(600, 3, Metric.EUCLIDEAN, () -> scale * random.nextGaussian()), 0);
    }
  }

  @Test
  void aSmallGroupFarFromTheRestIsMergedInItsOwnOrder() {
    Random random = new Random(4);
    for (double far : new double[] {1e6, 1e10, 1e15, 1e20}) {
      for (Metric metric : List.of(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN)) {
        int[] cell = {0};
        DoubleSupplier value = () -> cell[0]++ % 30 == 0 ? far : random.nextGaussian();
        assertValidWithHeadStart(sample(600, 3, metric, value), 100);
      }
    }
  }

  @Test
  void aLargeSampleHasTheHeightsThatItHasWithoutOne() {
    Sample sample = sample(8000, 5, Metric.EUCLIDEAN, new Random(3)::nextGaussian);
    List<Join> plain = NeighborChain.join(new LinkageRows(sample, Linkage.AVERAGE), sample.size());
    double[] heights = plain.stream().mapToDouble(Join::height).sorted().toArray();

    assertThat(HeadStart.suits(sample)).isTrue();
    assertThat(Linkages.join(sample, Linkage.AVERAGE).stream().mapToDouble(Join::height).toArray())
        .containsExactly(heights, within(1e-12));
  }
}
