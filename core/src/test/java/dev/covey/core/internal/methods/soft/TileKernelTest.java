package dev.covey.core.internal.methods.soft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TileKernelTest {
  private static final SoftKernel VECTOR = new VectorSoftKernel();
  private static final SoftKernel SCALAR = new ScalarSoftKernel();

  @Property(tries = 40, seed = "1")
  void vectorsAgreeWithPlainLoops(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int rows,
      @ForAll @IntRange(min = 1, max = 19) int dimension) {
    double[] vector = everything(VECTOR, seed, rows, dimension);
    double[] scalar = everything(SCALAR, seed, rows, dimension);
    for (int at = 0; at < scalar.length; at++) {
      assertThat(vector[at]).isCloseTo(scalar[at], within(1e-11 * (1 + Math.abs(scalar[at]))));
    }
  }

  /** Chains all the operations on one tile, and returns all that they wrote. */
  private static double[] everything(SoftKernel kernel, long seed, int rows, int dimension) {
    Tile tile =
        new Tile(
            LocalPoints.of(Clouds.of(seed, rows, dimension, 2, 1), Clouds.weights(seed, rows))
                .blocks()
                .get(0),
            3);
    tile.next();
    Random random = new Random(seed);
    double[] center = Arrays.copyOf(random.doubles(dimension).toArray(), Tile.padded(dimension));
    double[] scale = random.doubles(dimension).toArray();
    double[] whitener = new double[(int) Panels.size(dimension)];
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column <= row; column++) {
        whitener[Panels.index(row, column)] = random.nextGaussian() / dimension;
      }
    }
    kernel.distances(tile, center, scale, -0.5, 2, tile.scores(), 0);
    kernel.whitenedDistances(tile, center, whitener, 1, tile.scores(), 1);
    double[] squares = tile.lines(3);
    kernel.squaredDistances(tile, center, squares, 2);
    kernel.logarithms(tile, squares, 2, -1.5, tile.scores());
    kernel.softmax(tile, tile.scores(), 3, tile.shares(), tile.logTotals());
    double[] weighted = tile.lines(1);
    double[] powers = tile.lines(1);
    double[] totals = {
      kernel.weigh(tile, tile.shares(), 1, tile.weights(), weighted),
      kernel.shiftedExponentials(tile, tile.logTotals(), 3, weighted, powers),
      kernel.quotients(tile, 2, weighted, squares, tile.lines(1))
    };
    double[][] sums = new double[4][center.length];
    double[] products = new double[whitener.length];
    kernel.addMoments(tile, center, weighted, sums[0], sums[1]);
    kernel.addDeviations(tile, center, weighted, sums[3]);
    kernel.addScatter(tile, center, weighted, sums[2], products);
    double[] triangle =
        IntStream.range(0, dimension)
            .flatMap(row -> IntStream.rangeClosed(0, row).map(column -> Panels.index(row, column)))
            .mapToDouble(at -> products[at])
            .toArray();
    return Clouds.flat(
        new double[][] {
          tile.scores(),
          tile.shares(),
          tile.logTotals(),
          powers,
          totals,
          Clouds.flat(sums),
          triangle
        });
  }

  @Test
  void exponentialsAndLogarithmsKeepTheirDigits() {
    double[] exponents = new Random(1).doubles(4096, -340, 0).toArray();
    double[] powers = exponents.clone();
    VectorFunctions.exp(powers, 0, powers.length, 0);
    double[] arguments =
        new Random(2).doubles(4096, -1, 1).map(x -> Math.exp(650 * x * x * x)).toArray();
    double[] logarithms = arguments.clone();
    VectorFunctions.log(logarithms, 0, logarithms.length, 1, logarithms);
    for (int at = 0; at < powers.length; at++) {
      assertThat(powers[at]).isCloseTo(Math.exp(exponents[at]), within(4 * Math.ulp(powers[at])));
      assertThat(logarithms[at])
          .isCloseTo(Math.log(arguments[at]), within(4 * Math.ulp(logarithms[at])));
    }
  }

  @Test
  void aRowThatNoClusterCanReachIsSharedEvenly() {
    for (SoftKernel kernel : List.of(VECTOR, SCALAR)) {
      Tile tile = new Tile(DenseBlock.of(new double[] {1}), 2);
      tile.next();
      Arrays.fill(tile.scores(), Double.NEGATIVE_INFINITY);
      kernel.softmax(tile, tile.scores(), 2, tile.shares(), tile.logTotals());
      assertThat(tile.shares()[0]).isEqualTo(0.5);
      assertThat(tile.logTotals()[0]).isFinite();
    }
  }
}
