package dev.covey.core.internal.methods.kmeans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.profile.Ranges;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SketchTest {
  private static final List<SketchKernel> KERNELS =
      List.of(new SketchKernel(), new VectorSketchKernel());

  @Property(tries = 60, seed = "1")
  void boundsEncloseTheDistanceTightly(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(200);
    double offset = random.nextBoolean() ? 0 : 1.7e12;
    Block rows =
        new DenseBlock(dimension, random.doubles(6L * dimension, offset, offset + 100).toArray());
    Frame frame = Frame.around(LocalPoints.of(rows).aggregate(Ranges.pass(dimension)));

    for (SketchKernel kernel : KERNELS) {
      Sketch sketch = new Sketch(frame, rows, kernel);
      for (int row = 0; row < rows.rows(); row++) {
        double estimate = sketch.estimate(0, sketch, row);
        assertThat(Math.sqrt(SquaredDistance.between(rows, 0, rows, row)))
            .isBetween((double) sketch.atLeast(estimate), sketch.atLeast(estimate) + 0.1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-32_769, 32_768, 65_536, -1e140, 1e140})
  void nothingIsClaimedOfARowOutsideTheFrame(double value) {
    Frame frame = new Frame(new double[40], 1);
    for (int feature = 0; feature < 40; feature++) {
      double[] values = new double[80];
      values[feature] = value;
      for (SketchKernel kernel : KERNELS) {
        Sketch sketch = new Sketch(frame, new DenseBlock(40, values), kernel);
        assertThat(sketch.atLeast(sketch.estimate(0, sketch, 1))).isZero();
      }
    }
  }
}
