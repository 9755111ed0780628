package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.methods.hierarchical.Cophenetic;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.methods.hierarchical.Linkages;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalHierarchicalTest {
  private static LocalHierarchical fit(double[][] rows, Linkage linkage) {
    return LocalHierarchical.fit(rows, HierarchicalOptions.of(linkage));
  }

  private static double[] heights(LocalHierarchical fit) {
    return fit.tree().merges().stream().mapToDouble(Dendrogram.Merge::height).toArray();
  }

  /** The leaves below each node. */
  private static List<Set<Integer>> members(Dendrogram tree) {
    List<Set<Integer>> members = new ArrayList<>();
    IntStream.range(0, tree.leaves()).forEach(leaf -> members.add(Set.of(leaf)));
    for (Dendrogram.Merge merge : tree.merges()) {
      Set<Integer> union = new HashSet<>(members.get(merge.left()));
      union.addAll(members.get(merge.right()));
      members.add(union);
    }
    return members;
  }

  private static void assertMatchesDefinition(double[][] rows, Linkage linkage) {
    Dendrogram tree = fit(rows, linkage).tree();
    List<Set<Integer>> members = members(tree);
    Map<Set<Integer>, Double> expected = NaiveLinkage.heights(rows, linkage);
    assertThat(tree.merges()).hasSize(expected.size());
    for (int m = 0; m < expected.size(); m++) {
      assertThat(expected.get(members.get(rows.length + m)))
          .as("%s, merge %s", linkage, m)
          .isCloseTo(tree.merges().get(m).height(), within(1e-9));
    }
  }

  @Test
  void fourPointsByHand() {
    LocalHierarchical fit = fit(Shapes.line(7, 0, 1, 3), Linkage.AVERAGE);
    assertThat(fit.tree().linkageMatrix())
        .isDeepEqualTo(new double[][] {{1, 2, 1, 2}, {3, 4, 2.5, 3}, {0, 5, 17 / 3.0, 4}});
    assertThat(fit.k()).isEqualTo(2);
    assertThat(fit.predict(Shapes.line(0, 4.9, 5.1))).containsExactly(0, 0, 1);
    assertThat(fit.cutAt(2.5).k()).isEqualTo(2);
    assertThat(fit.cutAt(2.4).k()).isEqualTo(3);
  }

  @Property(tries = 25, seed = "1")
  void everyLinkageMatchesItsDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = new int[] {1, 2, 5, 160}[random.nextInt(4)];
    double[][] rows = Shapes.blobs(random, 1 + random.nextInt(36), dimension, 3, random.nextInt(6));
    for (Linkage linkage : Linkage.values()) {
      assertMatchesDefinition(rows, linkage);
    }
  }

  @Property(tries = 20, seed = "2")
  void aPrototypeIsTheMostCentralRowOfItsCluster(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 4 + random.nextInt(24), 2, 3, 3);
    double[][] table = Shapes.table(rows);
    LocalHierarchical fit = fit(rows, Linkage.MINIMAX).cut(3);

    int[] labels = fit.predict(rows);
    for (int prototype : fit.prototypes()) {
      List<Integer> cluster =
          IntStream.range(0, rows.length)
              .filter(row -> labels[row] == labels[prototype])
              .boxed()
              .toList();
      assertThat(cluster.stream().mapToDouble(row -> table[prototype][row]).max())
          .hasValue(NaiveLinkage.radius(table, cluster));
    }
  }

  @Test
  void wardsShortListsLoseNoNeighbour() {
    Random random = new Random(9);
    for (int dimension : new int[] {2, 12}) {
      double[][] rows = Shapes.blobs(random, 400, dimension, 3, 3);
      assertThat(heights(fit(rows, Linkage.WARD)))
          .containsExactly(NaiveLinkage.wardHeights(rows), within(1e-9));
    }
  }

  @Test
  void hubsAndLongChainsMatchTheDefinition() {
    double[][] star = new double[40][40];
    IntStream.range(1, 40).forEach(row -> star[row][row] = 1 + row / 1000.0);
    assertMatchesDefinition(star, Linkage.WARD);
    double[][] narrowing = Shapes.line(IntStream.range(1, 40).mapToDouble(Math::sqrt).toArray());
    assertMatchesDefinition(narrowing, Linkage.AVERAGE);
  }

  @Property(tries = 15, seed = "3")
  void weightsActAsCopies(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 14, 2, 2, 2);
    double[] weights = random.ints(rows.length, 1, 4).asDoubleStream().toArray();
    weights[0] = 0;
    double[][] copies = Shapes.copies(rows, weights);
    for (Linkage linkage : Linkage.values()) {
      LocalHierarchical weighted =
          LocalHierarchical.fit(rows, weights, HierarchicalOptions.of(linkage));
      assertThat(weighted.predict(rows)).isEqualTo(fit(copies, linkage).predict(rows));
      assertThat(weighted.leafRows()).isEqualTo(IntStream.range(1, rows.length).toArray());
      if (linkage != Linkage.MINIMAX) {
        double[] expected =
            NaiveLinkage.heights(copies, linkage).values().stream()
                .mapToDouble(h -> h)
                .filter(h -> h > 1e-12)
                .sorted()
                .toArray();
        assertThat(Arrays.stream(heights(weighted)).sorted().toArray())
            .containsExactly(expected, within(1e-9));
      }
    }
  }

  @Property(tries = 10, seed = "4")
  void tiesAreSettledTheSameInAnyRowOrder(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] grid =
        Stream.generate(() -> random.ints(2, 0, 9).asDoubleStream().toArray())
            .limit(90)
            .toArray(double[][]::new);
    for (Linkage linkage : Linkage.values()) {
      HierarchicalOptions options =
          HierarchicalOptions.of(linkage).withK(5).withSample(random.nextBoolean() ? 40 : 90);
      assertThat(LocalHierarchical.fit(Shapes.shuffled(grid, random), options).predict(grid))
          .isEqualTo(LocalHierarchical.fit(grid, options).predict(grid));
    }
  }

  @Property(tries = 10, seed = "5")
  void copheneticCorrelationIsPearsonsOverAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows =
        Shapes.copies(
            Shapes.blobs(random, 25, 3, 2, 3), random.ints(25, 1, 3).asDoubleStream().toArray());
    for (Linkage linkage : List.of(Linkage.CENTROID, Linkage.WARD, Linkage.AVERAGE)) {
      assertCopheneticCorrelation(rows, fit(rows, linkage));
    }
  }

  @Property(tries = 10, seed = "5")
  void meanHeightsGiveTheCorrelationOfAllPairsUnderAnyWeights(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 40, 3, 2, 3);
    double[] weights = random.doubles(rows.length, 0.1, 4).toArray();
    HierarchicalOptions options = HierarchicalOptions.of(Linkage.AVERAGE);
    Sample sample =
        Linkages.draw(
            Sampler.of(LocalPoints.of(rows, weights), Distance.of(options.metric())), options);
    Dendrogram tree = Hierarchy.grow(sample, Linkage.AVERAGE).tree();

    // Under another linkage's name, the same tree has all its pairs measured.
    assertThat(Cophenetic.correlation(sample, tree, Linkage.AVERAGE).orElseThrow())
        .isCloseTo(Cophenetic.correlation(sample, tree, Linkage.WARD).orElseThrow(), within(1e-10));
  }

  private static void assertCopheneticCorrelation(double[][] rows, LocalHierarchical fit) {
    List<Set<Integer>> members = members(fit.tree());
    List<double[]> pairs = new ArrayList<>();
    for (Dendrogram.Merge merge : fit.tree().merges()) {
      for (int a : members.get(merge.left())) {
        members
            .get(merge.right())
            .forEach(
                b -> pairs.add(new double[] {Shapes.euclidean(rows[a], rows[b]), merge.height()}));
      }
    }
    assertThat(fit.copheneticCorrelation().orElseThrow())
        .isCloseTo(
            covariance(pairs, 0, 1) / Math.sqrt(covariance(pairs, 0, 0) * covariance(pairs, 1, 1)),
            within(1e-10));
  }

  private static double covariance(List<double[]> pairs, int a, int b) {
    double mean = pairs.stream().mapToDouble(pair -> pair[a]).average().orElseThrow();
    return pairs.stream().mapToDouble(pair -> (pair[a] - mean) * pair[b]).sum();
  }

  @Test
  void equalRowsAreNeverSplit() {
    for (Linkage linkage : Linkage.values()) {
      assertThat(fit(Shapes.line(2, 2, 5, 2), linkage).cut(4).k()).isEqualTo(2);
      assertThat(fit(Shapes.line(2, 2), linkage).k()).isEqualTo(1);
      assertThat(fit(Shapes.line(2, 2), linkage).copheneticCorrelation()).isEmpty();
    }
  }

  @Test
  void tablesAndOwnMeasuresGiveTheSameTree() {
    double[][] rows = Shapes.blobs(new Random(6), 60, 3, 3, 20);
    HierarchicalOptions options =
        HierarchicalOptions.of(Linkage.COMPLETE).withK(ClusterCount.range(2, 5));
    double[][] expected = LocalHierarchical.fit(rows, options).tree().linkageMatrix();
    LocalHierarchical table =
        LocalHierarchical.fit(Shapes.table(rows), options.withMetric(Metric.PRECOMPUTED));
    assertThat(table.tree().linkageMatrix()).isDeepEqualTo(expected);
    Shapes.assertRecovers(table.predict(Shapes.table(rows)), 60, 3);
    assertThat(
            LocalHierarchical.fit(rows, options.withDissimilarity(Shapes::euclidean))
                .tree()
                .linkageMatrix())
        .isDeepEqualTo(expected);
  }

  @Test
  void faultyTablesNameTheCell() {
    HierarchicalOptions options =
        HierarchicalOptions.of(Linkage.SINGLE).withMetric(Metric.PRECOMPUTED);
    Map.of(
            "row 1, column 2 holds 3.0 but row 2, column 1 holds 4.0",
                new double[][] {{0, 1, 2}, {1, 0, 3}, {2, 4, 0}},
            "row 1, column 1 holds 1.0", new double[][] {{0, 2}, {2, 1}},
            "row 0, column 1 holds -2.0", new double[][] {{0, -2}, {-2, 0}},
            "1 rows and 2 columns", new double[][] {{0, 2}})
        .forEach(
            (message, table) ->
                assertThatThrownBy(() -> LocalHierarchical.fit(table, options))
                    .hasMessageContaining(message));
  }

  @Test
  void wardOnManhattanIsRefused() {
    assertThatThrownBy(() -> HierarchicalOptions.defaults().withMetric(Metric.MANHATTAN))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("ward", "manhattan", "Euclidean");
  }
}
