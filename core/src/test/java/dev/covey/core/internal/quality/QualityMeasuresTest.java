package dev.covey.core.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.methods.soft.Clouds;
import dev.covey.core.internal.metric.Distance;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QualityMeasuresTest {
  private static final Distance EUCLIDEAN = Distance.of(Metric.EUCLIDEAN);

  private static QualityMeasures measure(Block block, int[] clusters, Distance distance) {
    long clustered = Arrays.stream(clusters).filter(cluster -> cluster >= 0).count();
    return QualityMeasures.of(
        LocalPoints.of(block.withClusters(clusters)),
        Arrays.stream(clusters).max().orElseThrow() + 1,
        clustered,
        distance,
        1,
        null);
  }

  private static Map<String, Number> figures(double[][] rows, int... clusters) {
    return measure(DenseBlock.of(rows), clusters, EUCLIDEAN).figures();
  }

  private static void assertFigures(
      Map<String, Number> found, Map<String, ? extends Number> expected) {
    expected.forEach(
        (name, value) ->
            assertThat(Objects.requireNonNull(found.get(name), name).doubleValue())
                .as(name)
                .isCloseTo(
                    value.doubleValue(), within(1e-9 * (1 + Math.abs(value.doubleValue())))));
  }

  @Test
  void aLonePointScoresZeroAndNoiseIsLeftOut() {
    assertFigures(
        figures(Clouds.line(0, 2, 10, 500), 0, 0, 1, -1),
        Map.of(
            "silhouette",
            (0.8 + 0.75 + 0) / 3,
            "withinSS",
            2.0,
            "betweenSS",
            54.0,
            "totalSS",
            56.0,
            "calinskiHarabasz",
            27.0,
            "daviesBouldin",
            1.0 / 9));
  }

  @Test
  void whatIsNotDefinedIsLeftOut() {
    assertThat(figures(Clouds.line(0, 2), 0, 0))
        .containsOnlyKeys("withinSS", "betweenSS", "totalSS");
    assertThat(figures(Clouds.line(0, 2), -1, -1)).isEmpty();
  }

  @Test
  void aShiftFarFromTheOriginChangesNothing() {
    assertFigures(
        figures(Clouds.line(2e12, 2e12 + 2, 2e12 + 10), 0, 0, 1),
        figures(Clouds.line(0, 2, 10), 0, 0, 1));
  }

  @Property(tries = 30, seed = "1")
  void silhouettesOfSeveralLabellingsAreThoseOfTheDefinition(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 120) int size,
      @ForAll boolean manhattan) {
    Block block = DenseBlock.of(Clouds.of(seed, size, size % 2 == 0 ? 3 : 13, 2, 2));
    Random random = new Random(seed);
    List<int[]> labellings =
        List.of(random.ints(size, -1, 3).toArray(), random.ints(size, 0, 9).toArray());
    int scored = 1 + random.nextInt(size);
    List<Silhouette> found =
        new SilhouetteSample(
                block, scored, true, Distance.of(manhattan ? Metric.MANHATTAN : Metric.EUCLIDEAN))
            .score(labellings);
    for (int at = 0; at < 2; at++) {
      int[] labels = labellings.get(at);
      for (int row = 0; row < scored; row++) {
        assertThat(found.get(at).values()[row])
            .isCloseTo(naiveSilhouette(block, labels, row, manhattan ? 1 : 2), within(1e-12));
      }
    }
  }

  private static double naiveSilhouette(Block block, int[] labels, int row, double power) {
    double[] own = block.row(row);
    Map<Integer, Double> means =
        IntStream.range(0, labels.length)
            .filter(other -> other != row && labels[other] >= 0)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    other -> labels[other],
                    Collectors.averagingDouble(
                        other ->
                            Math.pow(
                                IntStream.range(0, own.length)
                                    .mapToDouble(
                                        f ->
                                            Math.pow(Math.abs(own[f] - block.row(other)[f]), power))
                                    .sum(),
                                1 / power))));
    Double inside = means.remove(labels[row]);
    if (labels[row] < 0 || means.isEmpty()) {
      return Double.NaN;
    }
    double outside = Collections.min(means.values());
    return inside == null ? 0 : (outside - inside) / Math.max(inside, outside);
  }

  @Property(tries = 20, seed = "2")
  void weightsActAsCopiesAndSparseRowsAsDense(@ForAll long seed) {
    double[][] rows = Clouds.of(seed, 60, 4, 3, 2);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, feature -> Math.max(0, row[feature])));
    double[] weights = Clouds.weights(seed, 60);
    int[] all = IntStream.range(0, 60).toArray();
    int[] copies =
        Arrays.stream(all)
            .flatMap(row -> IntStream.range(0, (int) weights[row]).map(copy -> row))
            .toArray();
    TextColumn classes = TextColumn.of(Arrays.stream(all).mapToObj(row -> "c" + row / 25).toList());
    Block plain = DenseBlock.of(rows).withTags(RowTags.NONE.withClasses(classes));
    Block weighted = plain.withTags(plain.tags().withWeights(weights)).toSparse();
    // Ids keep the copies from being merged into weights by the sample.
    Block copied = plain.select(copies);
    copied =
        copied.withTags(
            copied
                .tags()
                .withIds(
                    TextColumn.of(
                        IntStream.range(0, copies.length).mapToObj(Integer::toString).toList())));
    Map<String, Number> expected =
        measure(copied, Arrays.stream(copies).map(row -> row % 3).toArray(), EUCLIDEAN).figures();
    assertThat(expected).hasSize(9);
    assertFigures(
        measure(weighted, Arrays.stream(all).map(row -> row % 3).toArray(), EUCLIDEAN).figures(),
        expected);
  }

  @Test
  void panelsGiveTheDistancesOfEveryMetricThatIsMadeOfSquares() {
    // So far apart that dot products alone would lose the distances within a cluster.
    Block block = DenseBlock.of(Clouds.of(1, 45, 21, 2, 1e7));
    int[] all = IntStream.range(0, 45).toArray();
    for (Metric metric :
        List.of(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN, Metric.COSINE, Metric.CORRELATION)) {
      BatchedTargets targets = new BatchedTargets(block, all, Distance.of(metric));
      double[][] found = targets.room();
      targets.distances(
          targets.batches(new int[] {7, 3, 44}, 0, 3, List.of()).get(0), 0, 45, found);
      double[] expected = new double[45];
      Distance.of(metric).to(block).distances(block, 44, 0, 45, expected);
      for (int target : all) {
        assertThat(found[2][target]).isCloseTo(expected[target], within(1e-12 * expected[target]));
      }
    }
  }

  @Test
  void thePanelKernelAgreesWithItsTwin() {
    double[][] rows = Clouds.of(1, PanelKernel.ROWS, 9, 1, 1);
    double[] panel = Clouds.flat(Clouds.of(2, 9, PanelKernel.WIDTH, 1, 1));
    double[][][] out = new double[2][PanelKernel.ROWS][2 * PanelKernel.WIDTH];
    new VectorPanelKernel().products(rows, panel, out[0], PanelKernel.WIDTH);
    PanelKernel.SCALAR.products(rows, panel, out[1], PanelKernel.WIDTH);
    assertThat(Clouds.flat(out[0])).containsExactly(Clouds.flat(out[1]), within(1e-12));
  }

  @Test
  void agreementWithClassesWorkedByHand() {
    Block block =
        DenseBlock.of(Clouds.line(1, 2, 3, 4, 5))
            .withTags(RowTags.NONE.withClasses(TextColumn.of(List.of("a", "a", "b", "b", ""))));
    QualityMeasures measures = measure(block, new int[] {0, 0, 1, -1, 0}, EUCLIDEAN);
    assertFigures(measures.figures(), Map.of("rand", 5.0 / 6, "adjustedRand", 4.0 / 7, "nmi", 0.8));
    assertThat(Objects.requireNonNull(measures.contingency()).cells())
        .containsExactly(
            new Contingency.Cell("a", 0, 2),
            new Contingency.Cell("b", -1, 1),
            new Contingency.Cell("b", 1, 1));
  }

  @Test
  void manyRowsAreSampledAndTheSizeIsGiven() {
    // Two unit intervals a unit apart: the silhouette is 1 - E[(x^2 - x + 1/2) / (5/2 - x)].
    double[] values =
        IntStream.range(0, 30_000).mapToDouble(row -> row % 2 * 2 + row / 30_000.0).toArray();
    QualityMeasures measures =
        measure(
            DenseBlock.of(Clouds.line(values)),
            IntStream.range(0, 30_000).map(row -> row % 2).toArray(),
            EUCLIDEAN);
    assertThat(measures.figures()).containsEntry("silhouetteSample", 10_000);
    assertThat(measures.silhouette().mean()).isCloseTo(3 - 4.25 * Math.log(5.0 / 3), within(0.003));
    assertThat(measures.silhouette().profiles(5))
        .hasSize(2)
        .allSatisfy(
            profile ->
                assertThat(profile.quantiles())
                    .hasSize(5)
                    .isSortedAccordingTo(Comparator.reverseOrder()));
  }

  @Test
  void aTableOfDissimilaritiesHasASilhouetteAndNoMeans() {
    Block table = DenseBlock.of(new double[][] {{0, 2, 10}, {2, 0, 8}, {10, 8, 0}});
    Map<String, Number> figures =
        measure(table, new int[] {0, 0, 1}, Distance.of(Metric.PRECOMPUTED)).figures();
    assertThat(figures).containsOnlyKeys("silhouette");
    assertFigures(figures, Map.of("silhouette", 1.55 / 3));
  }
}
