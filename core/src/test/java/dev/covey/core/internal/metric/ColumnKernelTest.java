package dev.covey.core.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ColumnKernelTest {
  @Property(seed = "1")
  void bothKernelsGiveTheSameBits(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] features = new double[1 + random.nextInt(9)][];
    Arrays.setAll(features, feature -> random.doubles(100, -9, 9).toArray());
    double[] row = random.doubles(features.length).toArray();
    int from = random.nextInt(50);
    int to = from + 1 + random.nextInt(50);
    boolean roots = random.nextBoolean();
    double[] scalar = new double[100];
    double[] vector = new double[100];

    new ColumnKernel().squares(features, row, roots, from, to, scalar);
    new VectorColumnKernel().squares(features, row, roots, from, to, vector);

    double square =
        IntStream.range(0, row.length)
            .mapToDouble(f -> Math.pow(features[f][from] - row[f], 2))
            .sum();
    assertThat(scalar[from]).isCloseTo(roots ? Math.sqrt(square) : square, within(1e-10));
    assertThat(vector).isEqualTo(scalar);
  }
}
