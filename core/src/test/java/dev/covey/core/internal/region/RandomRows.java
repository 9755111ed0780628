package dev.covey.core.internal.region;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.UnitLength;
import dev.covey.core.internal.shard.LocalShards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random rows with copies and weights. On a lattice, many distances equal each other. */
public record RandomRows(double[][] rows, double[] weights, Metric metric) {
  private static final Metric[] METRICS = {
    Metric.EUCLIDEAN,
    Metric.EUCLIDEAN,
    Metric.SQEUCLIDEAN,
    Metric.MANHATTAN,
    Metric.CHEBYSHEV,
    Metric.COSINE,
    Metric.HAVERSINE
  };
  private static final int[] DIMENSIONS = {1, 2, 2, 3, 4, 7, 19, 40};
  private static final int[] REGIONS = {1, 2, 3, 5, 13, 40};

  public static RandomRows of(SplittableRandom random) {
    Metric metric = METRICS[random.nextInt(METRICS.length)];
    boolean sphere = metric == Metric.COSINE || metric == Metric.HAVERSINE;
    int drawn = DIMENSIONS[random.nextInt(DIMENSIONS.length)];
    int dimension = metric == Metric.HAVERSINE ? 2 : sphere ? drawn + 1 : drawn;
    boolean lattice = !sphere && random.nextBoolean();
    double offset = sphere || random.nextBoolean() ? 0 : 1e9;
    double[][] rows = new double[2 + random.nextInt(400)][];
    double[][] centers = new double[1 + random.nextInt(6)][];
    Arrays.setAll(centers, any -> random.doubles(dimension, -12, 12).toArray());
    for (int row = 0; row < rows.length; row++) {
      double[] point =
          Arrays.stream(centers[random.nextInt(centers.length)])
              .map(x -> offset + x + 2 * random.nextGaussian())
              .map(x -> lattice ? Math.rint(x) + 0.0 : x)
              .toArray();
      if (metric == Metric.COSINE) {
        UnitLength.normalize(point);
      } else if (metric == Metric.HAVERSINE) {
        // Around the north pole and across the date line.
        point[0] = 90 - Math.abs(point[0]);
        point[1] = Math.IEEEremainder(180 + 9 * point[1], 360);
      }
      rows[row] = row > 0 && random.nextInt(10) == 0 ? rows[random.nextInt(row)] : point;
    }
    double[] weights = new double[rows.length];
    boolean weighted = random.nextInt(3) == 0;
    Arrays.setAll(weights, row -> weighted && row > 0 ? random.nextInt(9) / 4.0 : 1);
    return new RandomRows(rows, weights, metric);
  }

  public Geometry geometry() {
    return new Geometry(metric, rows[0].length);
  }

  /** The rows in a random layout. */
  public Regions.Source source(SplittableRandom random) {
    List<Block> blocks = shuffled(random);
    return new Regions.Source(
        new LocalPoints(blocks, rows[0].length),
        new LocalShards<>(List.of(blocks)),
        REGIONS[random.nextInt(REGIONS.length)]);
  }

  /** The rows in a random order, in blocks of random sizes. */
  public List<Block> shuffled(SplittableRandom random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows.length).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    boolean ones = Arrays.stream(weights).allMatch(weight -> weight == 1);
    Block all = DenseBlock.of(rows).withTags(RowTags.NONE.withWeights(ones ? null : weights));
    List<Block> blocks = new ArrayList<>();
    int step = 1 + random.nextInt(rows.length);
    for (int from = 0; from < rows.length; from += step) {
      List<Integer> part = order.subList(from, Math.min(rows.length, from + step));
      blocks.add(all.select(part.stream().mapToInt(Integer::intValue).toArray()));
    }
    return blocks;
  }
}
