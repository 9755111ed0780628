package dev.covey.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StableSumsTest {
  @Test
  void keepsWhatAPlainSumLoses() {
    StableSums sums = new StableSums(3);
    Arrays.stream(new double[] {1e16, 1, -1e16, -3.5}).forEach(term -> sums.add(0, term));
    sums.add(1, Double.MIN_VALUE);
    sums.add(2, Double.NaN);
    assertThat(sums.toArray()).containsExactly(-2.5, Double.MIN_VALUE, Double.POSITIVE_INFINITY);
  }

  @Property(seed = "1")
  void ignoresOrderAndGrouping(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> terms = new ArrayList<>();
    int range = 1 + random.nextInt(200);
    IntStream.range(0, 200)
        .forEach(term -> terms.add(Math.scalb(random.nextGaussian(), random.nextInt(range) - 100)));
    StableSums whole = new StableSums(1);
    terms.forEach(term -> whole.add(0, term));
    Collections.shuffle(terms, random);
    StableSums[] parts = {new StableSums(1), new StableSums(1), new StableSums(1)};
    terms.forEach(term -> parts[random.nextInt(3)].add(0, term));
    assertThat(parts[2].merge(parts[0].merge(parts[1])).get(0)).isEqualTo(whole.get(0));
    double exact =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
    assertThat(whole.get(0)).isCloseTo(exact, within(2 * Math.ulp(exact)));
  }
}
