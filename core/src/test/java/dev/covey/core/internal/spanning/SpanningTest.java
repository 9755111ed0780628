package dev.covey.core.internal.spanning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.RandomRows;
import dev.covey.core.internal.region.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpanningTest {
  private static final Capacity AMPLE = new Capacity(1e9, 1);

  @Property(tries = 150, seed = "1")
  void findsTheTreeOfTheDefinitionOnAnyRegions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomRows data = RandomRows.of(random);
    int minPoints =
        (int)
            Math.min(
                random.nextInt(random.nextInt(6) == 0 ? 60 : 9),
                Arrays.stream(data.weights()).sum());
    NaiveTree naive = new NaiveTree(data, minPoints);
    Geometry geometry = data.geometry();

    List<String> found =
        new Spanner(geometry, minPoints, seed)
            .span(
                data.source(random),
                AMPLE,
                unused -> {},
                spanning -> {
                  Parcel all = spanning.sample();
                  int[] names = new int[spanning.points()];
                  for (int at = 0; at < names.length; at++) {
                    names[(int) all.values[at]] =
                        naive.indexOf(Rows.pick(all.points, geometry.dimension(), new int[] {at}));
                  }
                  WholeTree tree = spanning.read(whole -> whole);
                  return IntStream.range(0, tree.heights.length)
                      .mapToObj(
                          edge ->
                              names[tree.firsts[edge]]
                                  + " "
                                  + names[tree.seconds[edge]]
                                  + " "
                                  + tree.heights[edge])
                      .toList();
                });

    assertThat(found)
        .isEqualTo(
            naive.edges().stream()
                .map(
                    edge ->
                        edge.first() + " " + edge.second() + " " + geometry.distance(edge.length()))
                .toList());
  }

  /** Points at 0, 1, 3 and 7, of which the last is there twice. Their cores are 3, 2, 3 and 4. */
  @Example
  void aTreeWorkedByHand() {
    WholeTree tree =
        new Spanner(new Geometry(Metric.EUCLIDEAN, 1), 3, 1)
            .span(
                LocalPoints.of(new double[][] {{0}, {1}, {3}, {7}, {7}}),
                spanning -> spanning.read(whole -> whole));

    assertThat(tree.heights).containsExactly(3, 3, 4);
    assertThat(tree.length()).isEqualTo(14);
  }

  @Example
  void limitsAreRefusedWithTheirWayOut() {
    LocalPoints line =
        LocalPoints.of(new DenseBlock(1, IntStream.range(0, 3000).asDoubleStream().toArray()));

    assertThat(refusal(line, 3001, AMPLE)).contains("add up to only 3000", "Lower --min-points");
    assertThat(refusal(line, 1001, AMPLE)).contains("limit is 1,000");
    assertThat(refusal(line, 5, new Capacity(1e5, 1)))
        .contains("3,000 distinct rows", "--executor-memory");
    assertThat(Capacity.refusal(200_000_001).orElseThrow()).contains("200,000,000", "predict");
    assertThat(Capacity.refusal(200_000_000)).isEmpty();
  }

  private static String refusal(LocalPoints points, int minPoints, Capacity capacity) {
    return new Spanner(new Geometry(Metric.EUCLIDEAN, 1), minPoints, 1)
        .span(Regions.Source.of(points), capacity, unused -> {}, Spanning::refusal)
        .orElseThrow();
  }

  @Example
  void onlyAQuadraticSearchIsWarnedOf() {
    assertThat(warnings(2)).isEmpty();
    assertThat(warnings(40))
        .singleElement()
        .asString()
        .contains("In 40 dimensions", "expect about");
  }

  private static List<String> warnings(int dimension) {
    LocalPoints points =
        LocalPoints.of(
            new DenseBlock(
                dimension, new SplittableRandom(1).doubles(50_000L * dimension).toArray()));
    Regions regions =
        Regions.gather(
            Regions.Source.of(points), new Geometry(Metric.EUCLIDEAN, dimension), 5, 0, 1);
    return AMPLE
        .warning(new Outline(regions.shards().map(Outline.Survey::new).collect()), dimension)
        .stream()
        .toList();
  }
}
