package dev.covey.core.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProfileTest {
  private static final double[] PROBABILITIES = {0, 0.25, 0.5, 0.9, 1};

  @Test
  void givesWhatRGivesForAFewValues() {
    Points points = LocalPoints.of(new double[][] {{1}, {2}, {4}, {9}});
    Profile profile = Profile.of(points);

    assertThat(profile.mean(0)).isEqualTo(4);
    assertThat(profile.sampleDeviation(0)).isCloseTo(Math.sqrt(38.0 / 3), within(1e-15));
    assertThat(Quantiles.of(points, profile.ranges(), 0.25, 0.5, 0.75))
        .isEqualTo(new double[][] {{1.75}, {3}, {5.25}});
  }

  @Test
  void takesWeightsThatAddUpToOneForShares() {
    double[][] rows = {{1}, {2}, {4}, {9}, {11}};
    Points shares = LocalPoints.of(rows, new double[] {0.2, 0.2, 0.2, 0.2, 0.2});
    Profile profile = Profile.of(shares);

    assertThat(profile.sampleDeviation(0))
        .isCloseTo(Profile.of(LocalPoints.of(rows)).sampleDeviation(0), within(1e-14));
    assertThat(Quantiles.of(shares, profile.ranges(), 0.25, 0.5))
        .isEqualTo(new double[][] {{2}, {4}});
  }

  @Test
  void fillsGapsWithTheMeanAndTheCommonestCode() {
    double gap = Double.NaN;
    Block block =
        DenseBlock.of(new double[][] {{0, 0, 0}, {gap, 2, 0}, {4, gap, 1}})
            .withTags(RowTags.NONE.withWeights(new double[] {1, 5, 3}));

    for (Block stored : List.of(block, block.toSparse())) {
      Points points = LocalPoints.of(stored);
      assertThat(TypicalValues.of(points, points.aggregate(Ranges.pass(3)), new int[] {0, 3, 2}))
          .containsExactly(3, 2, 0);
    }
  }

  @Property(tries = 60, seed = "1")
  void matchesExactArithmeticOnTheCopiedRows(@ForAll long seed) {
    Block block = block(new Random(seed), true);
    Points points = LocalPoints.of(block);
    Profile profile = Profile.of(points);
    double[][] quantiles = Quantiles.of(points, profile.ranges(), PROBABILITIES);

    for (int feature = 0; feature < block.dimension(); feature++) {
      int j = feature;
      double[] copies =
          IntStream.range(0, block.rows())
              .boxed()
              .flatMap(
                  row -> Collections.nCopies((int) block.weight(row), block.row(row)[j]).stream())
              .mapToDouble(value -> value)
              .sorted()
              .toArray();
      BigDecimal mean = average(Arrays.stream(copies).mapToObj(BigDecimal::new).toList());
      double variance =
          average(
                  Arrays.stream(copies)
                      .mapToObj(value -> new BigDecimal(value).subtract(mean).pow(2))
                      .toList())
              .doubleValue();
      assertThat(profile.mean(j))
          .isCloseTo(
              mean.doubleValue(),
              within(Math.ulp(mean.doubleValue()) + 1e-14 * Math.sqrt(variance)));
      assertThat(profile.variance(j)).isCloseTo(variance, withinPercentage(1e-10));
      for (int i = 0; i < PROBABILITIES.length; i++) {
        double position = (copies.length - 1) * PROBABILITIES[i];
        double lower = copies[(int) position];
        assertThat(quantiles[i][j])
            .isEqualTo(lower + position % 1 * (copies[(int) Math.ceil(position)] - lower));
      }
    }
  }

  @Property(tries = 60, seed = "2")
  void ignoresOrderGroupingAndStorage(@ForAll long seed) {
    Random random = new Random(seed);
    Block block = block(random, false);
    List<Integer> order = new ArrayList<>(IntStream.range(0, block.rows()).boxed().toList());
    Collections.shuffle(order, random);
    List<Block> singles = order.stream().map(row -> (Block) block.select(row).toSparse()).toList();

    assertThat(everything(new Merging(singles))).isEqualTo(everything(LocalPoints.of(block)));
  }

  @Property(tries = 40, seed = "3")
  void vectorsGiveTheBitsOfTheScalarTwin(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(300).toArray();
    values[random.nextInt(values.length)] = Double.NaN;
    double[] origins = random.doubles(1 + random.nextInt(9)).toArray();
    int length = Strips.repeat(origins).length;
    List<double[][]> results = new ArrayList<>();
    for (Strips strips : List.of(Strips.SCALAR, new VectorStrips())) {
      Strips.Sums sums = new Strips.Sums(origins, origins);
      Arrays.setAll(sums.weights, at -> 1.0 / (1 + at));
      double[] least = Strips.repeat(origins);
      double[] greatest = least.clone();
      for (int start : new int[] {3, 50}) {
        strips.addMoments(values, start, start + 3 * length - start % 2, 0, sums);
        strips.widen(values, start, start + 3 * length - start % 2, 0, least, greatest);
      }
      results.add(
          new double[][] {
            sums.coarse[0], sums.coarse[1], sums.fine[0], sums.fine[1], least, greatest
          });
    }
    assertThat(Arrays.deepToString(results.get(1))).isEqualTo(Arrays.deepToString(results.get(0)));
  }

  /** Points that give each block its own statistics, as tasks do. */
  private record Merging(List<Block> blocks) implements Points {
    @Override
    public long rows() {
      return blocks.size();
    }

    @Override
    public int dimension() {
      return blocks.get(0).dimension();
    }

    @Override
    public boolean sparse() {
      return true;
    }

    @Override
    public <S> S aggregate(Pass<S> pass) {
      return blocks.stream()
          .map(block -> LocalPoints.of(block).aggregate(pass))
          .reduce(pass::merge)
          .orElseThrow();
    }
  }

  private static double[][] everything(Points points) {
    Profile profile = Profile.of(points);
    double[] deviations =
        IntStream.range(0, points.dimension()).mapToDouble(profile::sampleDeviation).toArray();
    return new double[][] {
      profile.means(), deviations, Quantiles.of(points, profile.ranges(), 0.3)[0]
    };
  }

  /** Timestamps, ties with many zeros, and values of very different sizes. */
  private static Block block(Random random, boolean wholeWeights) {
    double[][] rows = new double[2 + random.nextInt(40)][];
    Arrays.setAll(
        rows,
        row ->
            new double[] {
              1.7e12 + random.nextInt(50),
              random.nextInt(3) - 1,
              random.nextGaussian() * Math.pow(10, random.nextInt(200) - 100)
            });
    double[] weights = new double[rows.length];
    Arrays.setAll(
        weights,
        row -> (row == 0 ? 1 : 0) + (wholeWeights ? random.nextInt(4) : random.nextDouble()));
    return DenseBlock.of(rows).withTags(RowTags.NONE.withWeights(weights));
  }

  private static BigDecimal average(List<BigDecimal> values) {
    return values.stream()
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(BigDecimal.valueOf(values.size()), new MathContext(400));
  }
}
