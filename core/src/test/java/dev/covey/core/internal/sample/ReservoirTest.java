package dev.covey.core.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReservoirTest {
  @Property(tries = 100, seed = "1")
  void keepsTheLowestKeysWithAllTheirCopies(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(40);
    int levels = 1 + random.nextInt(60);
    Reservoir[] parts = {new Reservoir(size, Long.MAX_VALUE), new Reservoir(size, Long.MAX_VALUE)};
    TreeMap<Double, Double> counts = new TreeMap<>();
    for (int batch = 0; batch < 20; batch++) {
      double[] values =
          random.ints(1 + random.nextInt(30), -levels, levels).asDoubleStream().toArray();
      parts[random.nextInt(2)].offer(new DenseBlock(1, values), row -> (long) values[row] << 55);
      Arrays.stream(values).forEach(value -> counts.merge(value, 1.0, Double::sum));
    }
    Reservoir merged = parts[0].merge(parts[1]);
    Block sample = merged.sample(false).orElseThrow();
    assertThat(Arrays.stream(sample.values()))
        .isEqualTo(counts.keySet().stream().limit(size).toList());
    assertThat(Arrays.stream(sample.weights()))
        .isEqualTo(counts.values().stream().limit(size).toList());
    assertThat(merged.threshold() == Long.MAX_VALUE).isEqualTo(counts.size() <= size);
  }

  @Example
  void onlyTheRowsThatWereTakenTravel() throws Exception {
    int dimension = 100;
    Block block = new DenseBlock(dimension, new Random(1).doubles(900 * dimension).toArray());
    Reservoir reservoir = new Reservoir(1000, 299);
    reservoir.offer(block, row -> 899 - row);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(reservoir);
    }
    Reservoir arrived =
        (Reservoir)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(bytes.size()).isLessThan(400 * dimension * Double.BYTES);
    assertThat(arrived.sample(false).orElseThrow().values())
        .isEqualTo(block.select(IntStream.range(0, 300).map(at -> 899 - at).toArray()).values());
  }
}
