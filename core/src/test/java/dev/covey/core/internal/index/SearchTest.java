package dev.covey.core.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SearchTest {
  /**
   * At a limit that is itself a distance, any slip in the bound on float rounding loses a point.
   */
  @Property(tries = 300, seed = "1")
  void findsExactlyThePointsWithinTheLimit(@ForAll long seed, @ForAll Norm norm) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = 1 + random.nextInt(random.nextBoolean() ? 4 : 50);
    double scale = Math.pow(10, random.nextInt(-40, 40));
    double[] points =
        random.doubles(dimension * (1L + random.nextInt(500)), -scale, scale).toArray();
    points[0] *= random.nextBoolean() ? 1 : 1e9;
    int size = points.length / dimension;
    double[] query = Rows.pick(points, dimension, new int[] {random.nextInt(size)});
    query[0] += scale * Math.pow(10, -random.nextInt(10));
    double[] distances = new double[size];
    Arrays.setAll(distances, point -> norm.between(query, 0, points, point * dimension, dimension));
    double limit = Arrays.stream(distances).sorted().toArray()[random.nextInt(Math.min(size, 9))];
    BoxTree whole = BoxTree.of(norm, points, dimension, limit);
    BoxTree tree = whole.subset(point -> whole.sources()[point] % 5 > 0);

    List<Integer> found = new ArrayList<>();
    new Search(tree)
        .around(
            query,
            0,
            limit,
            (point, distance) -> {
              found.add(whole.sources()[tree.sources()[point]]);
              return limit;
            });

    assertThat(found.stream().mapToInt(Integer::intValue).sorted().toArray())
        .isEqualTo(Rows.where(size, point -> point % 5 > 0 && distances[point] <= limit));
  }

  @Property(tries = 300, seed = "2")
  void theVectorScanEqualsItsScalarTwin(@ForAll long seed, @ForAll Norm norm) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = 1 + random.nextInt(64);
    float[] query = smallIntegers(random, 4 + random.nextInt(20));
    float[] tiles = smallIntegers(random, 3 + count * query.length + TileScan.PADDING);
    float limit = norm == Norm.MAX ? 3 : query.length * (norm == Norm.SUM ? 1.5f : 4);
    float[] scratch = new float[TileScan.PADDING];

    float[][] group = new float[TileScan.GROUP][];
    Arrays.setAll(group, at -> at == 0 ? query : smallIntegers(random, query.length));
    long[] expected = new long[TileScan.GROUP];
    long[] found = new long[TileScan.GROUP];

    float[] limits = {limit, limit - 1, limit + 1, limit / 2};

    new ScalarTileScan().scanGroup(norm, group, tiles, 3, count, limits, scratch, expected);
    new VectorTileScan().scanGroup(norm, group, tiles, 3, count, limits, scratch, found);

    assertThat(found).isEqualTo(expected);
    assertThat(new VectorTileScan().scan(norm, query, tiles, 3, count, limit, scratch))
        .isEqualTo(expected[0]);
  }

  /** Sums of these are exact in floats, so the two scans must agree to the bit. */
  private static float[] smallIntegers(SplittableRandom random, int count) {
    float[] values = new float[count];
    for (int at = 0; at < count; at++) {
      values[at] = random.nextInt(5);
    }
    return values;
  }
}
