package dev.covey.core.internal.methods.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.testing.SplitPoints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KMeansFitterTest {
  private static KMeansSolution fit(Points points, KMeansOptions options) {
    return KMeansFitter.fit(points, options.k().candidates(), options, Loop.PLAIN).get(0);
  }

  @ParameterizedTest
  @EnumSource(Init.class)
  void ignoresLayoutAndTreatsWeightsAsCopies(Init init) {
    Random random = new Random(5);
    double[] weights = random.ints(400, 0, 4).asDoubleStream().toArray();
    Block weighted =
        new DenseBlock(
            2,
            random.ints(800, 0, 1000).asDoubleStream().toArray(),
            RowTags.NONE.withWeights(weights));
    Block copies =
        weighted
            .select(
                IntStream.range(0, 400)
                    .flatMap(row -> IntStream.range(0, (int) weights[row]).map(copy -> row))
                    .toArray())
            .withTags(RowTags.NONE);
    KMeansOptions options = KMeansOptions.of(9).withInit(init).withRestarts(2);
    KMeansSolution expected = fit(LocalPoints.of(weighted), options);
    for (Points points : List.of(new SplitPoints(weighted, 1), new SplitPoints(copies, 2))) {
      KMeansSolution found = fit(points, options);
      assertThat(found.centers().values()).isEqualTo(expected.centers().values());
      assertThat(found.weights()).isEqualTo(expected.weights());
    }
  }

  @ParameterizedTest
  @EnumSource(Init.class)
  void returnsOnlyAsManyClustersAsThereAreDistinctRows(Init init) {
    Block rows = new DenseBlock(1, new double[] {0.1, 0.1, 0.1, 7, 7, -3});
    KMeansSolution solution = fit(LocalPoints.of(rows), KMeansOptions.of(5).withInit(init));
    assertThat(solution.sizes()).containsExactly(3, 2, 1);
    assertThat(solution.objective()).isCloseTo(0, within(1e-30));
  }

  @Test
  void dropsGivenCentresThatNoRowIsLeftFor() {
    Points points = LocalPoints.of(new DenseBlock(1, new double[] {0.1, 0.1, 0.1, 7}));
    KMeansSolution solution =
        new KMeansFitter(points, KMeansOptions.of(3), Loop.PLAIN)
            .fitFrom(new DenseBlock(1, new double[] {8, 100, 0}));
    assertThat(solution.sizes()).containsExactly(1, 3);
  }

  @Property(tries = 5, seed = "1")
  void findsEveryBlobOfAGrid(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[49 * 60][];
    Arrays.setAll(
        rows,
        row ->
            new double[] {
              10 * (row % 7) + random.nextGaussian(), 10 * (row / 7 % 7) + random.nextGaussian()
            });
    for (long size : fit(LocalPoints.of(rows), KMeansOptions.of(49).withSeed(seed)).sizes()) {
      assertThat(size).isBetween(58L, 62L);
    }
  }

  @Test
  void sketchesLeaveTheSeedsUnchanged() {
    Random random = new Random(3);
    Block rows =
        new DenseBlock(
            80,
            random.ints(24_000, 0, 4).asDoubleStream().toArray(),
            RowTags.NONE.withWeights(random.ints(300, 0, 4).asDoubleStream().toArray()));

    // Sparse rows have no sketch.
    assertThat(PlusPlus.choose(rows, 40, new SplittableRandom(1)).values())
        .isEqualTo(
            PlusPlus.choose(rows.toSparse(), 40, new SplittableRandom(1)).toDense().values());
  }

  @Test
  void neighbourListsLeaveTheCandidatesUnchanged() {
    Block rows = new DenseBlock(2, new Random(2).ints(40_000, 0, 150).asDoubleStream().toArray());
    Block dense = CandidatePool.draw(LocalPoints.of(rows), 12, 1);
    // Sparse rows never use the lists, and whole numbers make both kinds of distance exact.
    Block sparse = CandidatePool.draw(LocalPoints.of(rows.toSparse()), 12, 1);
    assertThat(dense.values()).isEqualTo(sparse.toDense().values());
    assertThat(dense.weights()).isEqualTo(sparse.weights());
  }

  @Property(tries = 3, seed = "1")
  void findsEveryTopicOfSparseText(@ForAll long seed) {
    Random random = new Random(seed);
    SparseBlock.Builder texts = new SparseBlock.Builder(20_000);
    for (int row = 0; row < 6000; row++) {
      int topic = row % 20;
      IntStream.range(0, 100)
          .map(
              word ->
                  word % 2 == 0 ? 4000 + random.nextInt(16_000) : topic * 200 + random.nextInt(200))
          .sorted()
          .distinct()
          .forEach(word -> texts.add(word, 1));
      texts.endRow();
    }
    assertThat(fit(LocalPoints.of(texts.build(RowTags.NONE)), KMeansOptions.of(20)).sizes())
        .containsOnly(300);
  }

  @Test
  void seedsWhereTheWeightIs() {
    Random random = new Random(1);
    double[][] rows = new double[5050][];
    Arrays.setAll(
        rows,
        row ->
            new double[] {
              row < 50 ? row % 5 + 1e-3 * random.nextDouble() : 1000 * random.nextGaussian()
            });
    double[] weights =
        IntStream.range(0, rows.length).mapToDouble(row -> row < 50 ? 1 : 1e-14).toArray();
    assertThat(fit(LocalPoints.of(rows, weights), KMeansOptions.of(5)).weights())
        .containsExactly(new double[] {10, 10, 10, 10, 10}, within(1e-6));
  }

  @Property(tries = 10, seed = "1")
  void costNeverRisesWithK(@ForAll long seed) {
    Points points = LocalPoints.of(new DenseBlock(2, new Random(seed).doubles(200).toArray()));
    List<KMeansSolution> sweep =
        KMeansFitter.fit(
            points,
            IntStream.rangeClosed(1, 20).toArray(),
            KMeansOptions.of(1).withInit(Init.RANDOM).withSeed(seed),
            Loop.PLAIN);
    assertThat(sweep.stream().map(KMeansSolution::objective).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sweep.get(19).k()).isEqualTo(20);
  }

  @Test
  void refusesAModelThatCannotFit() {
    Points points =
        LocalPoints.of(
            new SparseBlock(
                5_000_000, new int[] {0, 1}, new int[] {3}, new double[] {1}, RowTags.NONE));
    assertThatThrownBy(() -> Budget.ofJvm().spend(() -> fit(points, KMeansOptions.of(5000))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("5,000 centres", "--driver-memory", "--k");
  }
}
