package dev.covey.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SortedKeysTest {
  @Test
  void putsASetTopBitLastAndFindsRuns() {
    SortedKeys sorted = SortedKeys.of(new long[] {-1, 5, 0, 5}, Long.SIZE);
    assertThat(sorted.keys()).containsExactly(0, 5, 5, -1);
    assertThat(sorted.places()).containsExactly(2, 1, 3, 0);
    assertThat(IntStream.of(0, 1, 3).map(sorted::runEnd)).containsExactly(1, 3, 4);
  }

  @Property(tries = 200, seed = "1")
  void agreesWithAStableSort(@ForAll long seed) {
    Random random = new Random(seed);
    int bits = 1 + random.nextInt(Long.SIZE);
    long[] keys =
        random.longs(random.nextInt(500)).map(key -> key >>> (Long.SIZE - bits)).toArray();
    assertThat(SortedKeys.of(keys.clone(), bits).places())
        .isEqualTo(
            IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparing(at -> keys[at], Long::compareUnsigned))
                .mapToInt(at -> at)
                .toArray());
  }
}
