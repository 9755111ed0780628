package dev.covey.core.internal.methods.hdbscan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterSelection;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.LocalAnchors;
import dev.covey.core.internal.region.RandomRows;
import dev.covey.core.internal.region.StoredAnchors;
import dev.covey.core.internal.shard.Shards;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.NaiveTree;
import dev.covey.core.internal.spanning.Spanner;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.spanning.WholeTree;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HdbscanFindingsTest {
  private static final Capacity AMPLE = new Capacity(1e9, 1);

  /** At most 120 rows with whole weights, some of them as heavy as a cluster. */
  private static RandomRows wholeWeights(SplittableRandom random) {
    RandomRows data = RandomRows.of(random);
    double[][] rows = Arrays.copyOf(data.rows(), Math.min(120, data.rows().length));
    boolean weighted = random.nextBoolean();
    double[] weights = new double[rows.length];
    Arrays.setAll(
        weights,
        row -> row == 0 ? 8 : !weighted ? 1 : random.nextInt(random.nextInt(10) == 0 ? 12 : 3));
    return new RandomRows(rows, weights, data.metric());
  }

  private record Result(HdbscanFindings found, LocalAnchors anchors) {}

  private static Result fit(
      RandomRows data,
      int minPoints,
      SplittableRandom random,
      Shards.Task<WholeTree, Spanning.Verdict<HdbscanFindings>> judge) {
    return new Spanner(data.geometry(), minPoints, 1)
        .span(
            data.source(random),
            AMPLE,
            unused -> {},
            spanning -> {
              Spanning.Judged<HdbscanFindings> judged = spanning.judge(Strengths.WIDTH, judge);
              return new Result(
                  judged.found(),
                  judged
                      .anchors(
                          new Strengths(
                              data.geometry(), judged.found().reaches, judged.found().ends))
                      .gathered());
            });
  }

  @Property(tries = 150, seed = "1")
  void clustersAndScoresAreThoseOfTheDefinition(
      @ForAll long seed, @ForAll ClusterSelection selection) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomRows data = wholeWeights(random);
    int minPoints = 1 + random.nextInt(8);
    int leastSize = 2 + random.nextInt(12);
    NaiveTree tree = new NaiveTree(data, minPoints);
    Assume.that(tree.points.size() > 1);
    NaiveHdbscan naive =
        new NaiveHdbscan(tree, data.geometry(), leastSize, selection == ClusterSelection.LEAF);
    int[] rows = Rows.where(data.rows().length, row -> data.weights()[row] > 0);
    int[] points =
        Arrays.stream(rows)
            .map(row -> tree.indexOf(data.geometry().points(DenseBlock.of(data.rows()[row]))))
            .toArray();

    Labels labels =
        fit(
                data,
                minPoints,
                random,
                whole -> HdbscanFindings.select(whole, leastSize, selection, 0))
            .anchors
            .label(DenseBlock.of(data.rows()).select(rows));

    assertThat(Ranks.byAppearance(labels.clusters()))
        .isEqualTo(Ranks.byAppearance(Rows.pick(naive.clusters, points)));
    assertThat((double[]) labels.columns().get(0).values())
        .containsExactly(Rows.pick(naive.strengths, 1, points), within(1e-12));
    assertThat((double[]) labels.columns().get(1).values())
        .containsExactly(Rows.pick(naive.outliers, 1, points), within(1e-12));
  }

  @Property(tries = 40, seed = "2")
  void theModelIsTheSameBitForBitOnAnyLayout(@ForAll long seed, @ForAll boolean givenK) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomRows data = RandomRows.of(random);
    int minPoints = (int) Math.min(4, Arrays.stream(data.weights()).sum());
    Shards.Task<WholeTree, Spanning.Verdict<HdbscanFindings>> judge =
        whole ->
            givenK
                ? HdbscanFindings.cut(whole, 4, 0)
                : HdbscanFindings.select(whole, 0, ClusterSelection.EOM, 0);

    Result first = fit(data, minPoints, random, judge);
    Result second = fit(data, minPoints, random, judge);

    assertThat(second.found)
        .usingRecursiveComparison()
        .ignoringFields("icicle")
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(first.found);
    assertThat(stored(second)).usingRecursiveComparison().isEqualTo(stored(first));
  }

  private static List<Block> stored(Result result) {
    return StoredAnchors.inFixedOrder(result.anchors.anchoring(), result.anchors.parcels(), 2)
        .collect();
  }

  @Property(tries = 20, seed = "3")
  void onePassScoresEachSizeAsItsCondensedTreeDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LocalPoints points =
        LocalPoints.of(new DenseBlock(2, random.doubles(1200).map(x -> x * x * x).toArray()));
    Merges merges =
        new Merges(
            new Spanner(new Geometry(Metric.EUCLIDEAN, 2), 1, 1)
                .span(points, spanning -> spanning.read(whole -> whole)));

    LeastSize scored = new LeastSize(merges);

    double[] expected =
        Arrays.stream(scored.sizes)
            .mapToDouble(
                size -> {
                  Condensed tree = new Condensed(merges, size);
                  return IntStream.range(0, merges.points)
                          .filter(
                              point ->
                                  tree.branchOf(point) > 0
                                      && !tree.branches.get(tree.branchOf(point)).splits)
                          .mapToDouble(
                              point ->
                                  1
                                      - tree.level(point)
                                          / tree.branches.get(tree.branchOf(point)).birth)
                          .sum()
                      / merges.points;
                })
            .toArray();
    assertThat(expected[0]).isPositive();
    assertThat(scored.persistence).containsExactly(expected, within(1e-9));
  }
}
