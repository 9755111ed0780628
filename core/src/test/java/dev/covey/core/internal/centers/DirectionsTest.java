package dev.covey.core.internal.centers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.math.UnitLength;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Rows of floats with their lengths, against their twins at unit length in doubles. */
class DirectionsTest {
  /** In a cone that may be as narrow as floats allow, and of any length. */
  private static DenseBlock floats(Random random, int count, int dimension) {
    double width = new double[] {10, 1, 1e-3, 1e-6, 1e-7}[random.nextInt(5)];
    double[] axis = random.doubles(dimension).toArray();
    double[][] rows = new double[count][dimension];
    for (double[] row : rows) {
      double length = new double[] {1, 1, 3, 7e9, 1e-20, 1e30}[random.nextInt(6)];
      Arrays.setAll(row, at -> (float) (length * (axis[at] + width * random.nextGaussian())));
    }
    return DenseBlock.of(rows).compact();
  }

  private static DenseBlock twin(DenseBlock floats) {
    double[][] rows = floats.toRows();
    Arrays.stream(rows).forEach(UnitLength::normalize);
    return DenseBlock.of(rows);
  }

  @Property(tries = 40, seed = "1")
  void everyViewHasTheBitsOfTheTwin(@ForAll long seed) {
    Random random = new Random(seed);
    DenseBlock raw = floats(random, 9, 16 + random.nextInt(40));
    DenseBlock unit = raw.directions().orElseThrow();
    DenseBlock twin = twin(raw);
    int size = twin.values().length;

    assertThat(unit.floats()).isSameAs(raw.floats());
    assertThat(unit.values()).isEqualTo(twin.values());
    assertThat(Arrays.copyOf(raw.borrowValues(), size)).isEqualTo(raw.values());
    assertThat(Arrays.copyOf(unit.borrowValues(), size)).isEqualTo(twin.values());
    assertThat(IntStream.range(0, size).mapToDouble(unit::value).toArray())
        .isEqualTo(twin.values());
    assertThat(unit.mark()).isEqualTo(twin.mark());
    assertThat(unit.selectCompact(7, 2).values()).isEqualTo(twin.select(7, 2).values());
    assertThat(Block.gather(List.of(raw, unit), new int[] {11, 0}, true).toDense().toRows())
        .isDeepEqualTo(new double[][] {twin.row(2), raw.row(0)});
  }

  @Property(tries = 150, seed = "2")
  void theNearestCentresAreThoseOfTheTwin(@ForAll long seed) {
    Random random = new Random(seed);
    DenseBlock raw = floats(random, 200, 16 + random.nextInt(100));
    DenseBlock unit = raw.directions().orElseThrow();
    DenseBlock twin = twin(raw);
    DenseBlock centers = twin.select(IntStream.range(0, 20 + random.nextInt(60)).toArray());
    int[] expected = NearestCenter.of(centers).assign(twin);

    for (ScoreKernel kernel : List.of(ScoreKernel.BEST, new ScoreKernel())) {
      DenseNearestCenter search = new DenseNearestCenter(centers);
      search.layOut(kernel);
      assertThat(search.assign(unit)).isEqualTo(expected);
    }
    ManyCenters way = new ManyCenters(Lens.around(unit), Grouping.halved(centers, 3));
    assertThat(new CodedSearch(centers, way).assign(unit)).isEqualTo(expected);
  }

  @Test
  void aRowOfZerosOrWithAGapHasNoDirection() {
    double[] row = new double[16];
    assertThat(DenseBlock.of(row).compact().directions()).isEmpty();
    row[0] = 3;
    row[1] = 4;
    assertThat(DenseBlock.of(row).compact().directions().orElseThrow().row(0))
        .startsWith(0.6, 0.8, 0);
    row[2] = Double.NaN;
    assertThat(DenseBlock.of(row).compact().directions()).isEmpty();
  }
}
