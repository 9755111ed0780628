package dev.covey.core.internal.methods.dbscan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.DbscanOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.region.RandomRows;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.region.SpreadAnchors;
import dev.covey.core.internal.region.StoredAnchors;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DbscanFitterTest {
  /** Random settings. On a lattice, many distances equal eps. */
  private record Problem(
      RandomRows data, double[][] rows, double[] weights, DbscanOptions options) {
    static Problem random(SplittableRandom random) {
      RandomRows data = RandomRows.of(random);
      double[][] rows = data.rows();
      Metric metric = data.metric();
      boolean sphere = metric == Metric.COSINE || metric == Metric.HAVERSINE;
      double[] probe = rows[random.nextInt(rows.length)];
      double[] distances =
          Arrays.stream(rows)
              .mapToDouble(row -> NaiveDbscan.distance(metric, probe, row))
              .sorted()
              .toArray();
      int rank = random.nextInt(Math.min(rows.length, random.nextInt(8) == 0 ? rows.length : 12));
      double eps = Math.max(1e-6, distances[rank] * (sphere ? 1.001 : 1));
      return new Problem(
          data,
          rows,
          data.weights(),
          DbscanOptions.of(eps, 1 + random.nextInt(9)).withMetric(metric));
    }
  }

  private final List<String> warnings = new ArrayList<>();

  private DbscanFit fit(List<Block> blocks, DbscanOptions options, int regions) {
    Points points = new LocalPoints(blocks, blocks.get(0).dimension());
    return DbscanFitter.fit(
        new Regions.Source(points, new LocalShards<>(List.of(blocks)), regions),
        options,
        1,
        warnings::add);
  }

  private DbscanFit fit(Problem problem, SplittableRandom random) {
    return DbscanFitter.fit(problem.data.source(random), problem.options, 1, warnings::add);
  }

  private static String[] roles(Labels labels) {
    return ((LabelColumn.Texts) labels.columns().get(0)).values();
  }

  @Property(tries = 200, seed = "1")
  void equalsTheDefinition(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.random(random);
    DbscanOptions options = problem.options;
    NaiveDbscan naive =
        new NaiveDbscan(
            problem.rows,
            problem.weights,
            options.metric(),
            options.eps().get(0),
            options.minPoints());

    DbscanFit fit = fit(problem, random);
    Labels labels = fit.cores().gathered().label(DenseBlock.of(problem.rows));

    assertThat(roles(labels)).isEqualTo(naive.roles);
    assertThat(NaiveDbscan.canonical(labels.clusters()))
        .isEqualTo(NaiveDbscan.canonical(naive.clusters));
    long[] sizes = new long[fit.found().sizes().length + 1];
    double[] weights = new double[sizes.length];
    for (int row = 0; row < problem.rows.length; row++) {
      sizes[labels.clusters()[row] + 1]++;
      weights[labels.clusters()[row] + 1] -= problem.weights[row];
    }
    assertThat(fit.found().chosen().noise()).isEqualTo(sizes[0]);
    assertThat(fit.found().sizes()).isEqualTo(Arrays.copyOfRange(sizes, 1, sizes.length));
    assertThat(Arrays.copyOfRange(weights, 1, weights.length)).isSorted();
  }

  @Property(tries = 25, seed = "2")
  void ignoresRowOrderAndRegions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.random(random);
    Block rows = DenseBlock.of(problem.rows);

    DbscanFit first = fit(problem, random);
    DbscanFit second = fit(problem, random);

    assertThat(second.cores().gathered().clusters(rows))
        .isEqualTo(first.cores().gathered().clusters(rows));
    assertThat(second.found().kDistances()).isEqualTo(first.found().kDistances());
    assertThat(stored(second)).usingRecursiveComparison().isEqualTo(stored(first));
  }

  private static List<Block> stored(DbscanFit fit) {
    return StoredAnchors.inFixedOrder(fit.cores().anchoring(), fit.cores().parcels(), 3).collect();
  }

  @Property(tries = 25, seed = "3")
  void spreadCorePointsLabelAsGatheredOnesDo(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.random(random);
    DbscanFit fit = fit(problem, random);
    List<Block> cores = fit.cores().blocks().collect();
    SpreadAnchors reloaded =
        SpreadAnchors.of(
            fit.cores().anchoring(),
            new LocalPoints(cores, fit.cores().anchoring().geometry.dimension()),
            new LocalShards<>(List.of(cores)),
            7);
    List<Block> blocks = new ArrayList<>(problem.data.shuffled(random));
    blocks.add(0, blocks.get(0).select());
    Shards<Block> shards = new LocalShards<>(List.of(blocks, List.of(), blocks));
    List<Labels> expected = shards.map(fit.cores().gathered()::label).collect();

    for (SpreadAnchors spread : List.of(fit.cores(), reloaded)) {
      List<Labels> found =
          spread.label(shards, block -> block, (block, labels) -> labels).collect();
      assertThat(found).usingRecursiveComparison().isEqualTo(expected);
    }
  }

  @Property(tries = 20, seed = "4")
  void theCurveHoldsTheLeastEpsThatMakesEachPointCore(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.random(random);
    Map<String, Double> expected = new HashMap<>();
    for (int row = 0; row < problem.rows.length; row++) {
      double[] point = problem.rows[row];
      TreeMap<Double, Double> around = new TreeMap<>();
      for (int other = 0; other < problem.rows.length; other++) {
        double distance =
            NaiveDbscan.distance(problem.options.metric(), point, problem.rows[other]);
        around.merge(distance, problem.weights[other], Double::sum);
      }
      double weight = 0;
      for (Map.Entry<Double, Double> ring : around.entrySet()) {
        weight += ring.getValue();
        if (weight >= problem.options.minPoints() && problem.weights[row] > 0) {
          expected.putIfAbsent(Arrays.toString(point), ring.getKey());
        }
      }
    }

    assertThat(fit(problem, random).found().kDistances())
        .containsExactly(
            expected.values().stream().mapToDouble(x -> x).sorted().toArray(), within(1e-6));
  }

  @Example
  void theCurveOfManyRegionsIsThatOfOne() {
    List<Block> blocks =
        List.of(new DenseBlock(2, new SplittableRandom(1).doubles(8_000).toArray()));
    DbscanOptions options = DbscanOptions.of(0.02, 10);

    assertThat(fit(blocks, options, 16).found().kDistances())
        .hasSize(KDistances.MOST_QUERIES)
        .isEqualTo(fit(blocks, options, 1).found().kDistances());
  }

  @Example
  void clustersTooManyToComeWithTheirCountAreFetchedAfterIt() {
    Block apart = new DenseBlock(1, IntStream.range(0, 60_000).asDoubleStream().toArray());

    assertThat(fit(List.of(apart), DbscanOptions.of(0.5, 1), 2).found().sizes())
        .hasSize(60_000)
        .containsOnly(1);
  }

  @Example
  void aChainThroughHundredsOfRegionsIsOneCluster() {
    Block chain = new DenseBlock(1, IntStream.range(0, 6_000).asDoubleStream().toArray());

    assertThat(fit(List.of(chain), DbscanOptions.of(1, 2), 600).found().sizes())
        .containsExactly(6_000);
  }

  @Example
  void manyDimensionsSwitchToBlocksAndWarn() {
    Block rows = new DenseBlock(30, new SplittableRandom(1).doubles(30 * 300).toArray());

    assertThat(fit(List.of(rows), DbscanOptions.of(0.01, 3), 8).found().blockAgainstBlock())
        .isFalse();
    assertThat(warnings).isEmpty();
    assertThat(fit(List.of(rows), DbscanOptions.of(1.7, 3), 8).found().blockAgainstBlock())
        .isTrue();
    assertThat(warnings).singleElement().asString().contains("block against block", "square");
  }

  @Example
  void rowsThatChangeBetweenReadsAreNotGivenOtherRowsLabels() {
    DbscanFit fit =
        fit(List.of(new DenseBlock(1, new double[] {0, 1, 9})), DbscanOptions.of(1, 2), 2);
    double[] next = {0};
    Shards<Integer> carriers = new LocalShards<>(List.of(List.of(1)));

    assertThatThrownBy(
            () ->
                fit.cores()
                    .label(
                        carriers,
                        any -> new DenseBlock(1, new double[] {next[0]++}),
                        (any, labels) -> labels))
        .hasMessageContaining("input changed");
  }
}
