package dev.covey.core.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScreenKernelTest {
  @Property(tries = 100, seed = "1")
  void theVectorKernelEqualsItsScalarTwin(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = 1 + random.nextInt(300);
    int to = 1 + random.nextInt(size);
    int from = random.nextInt(to);
    float[][] features = smallIntegers(random, 1 + random.nextInt(20), size);
    float[][] queries = smallIntegers(random, 1 + ScreenKernel.GROUP, features.length);
    float[][] expected = new float[queries.length][size];
    float[][] found = new float[queries.length][size];
    ScreenKernel scalar = new ScreenKernel();
    ScreenKernel vector = new VectorScreenKernel();

    scalar.squares(features, queries[0], from, to, expected[0]);
    scalar.groupSquares(features, queries, 1, from, to, expected);
    vector.squares(features, queries[0], from, to, found[0]);
    vector.groupSquares(features, queries, 1, from, to, found);

    assertThat(found).isDeepEqualTo(expected);
  }

  /** Sums of these are exact in floats, so the two kernels must agree to the bit. */
  private static float[][] smallIntegers(SplittableRandom random, int rows, int columns) {
    float[][] values = new float[rows][columns];
    for (float[] row : values) {
      for (int column = 0; column < columns; column++) {
        row[column] = random.nextInt(5);
      }
    }
    return values;
  }
}
