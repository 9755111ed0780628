package dev.covey.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Standing;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.internal.methods.kmeans.KMeansSolution;
import dev.covey.testing.Embeddings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PassClockTest {
  @Test
  void showsThePassTheCostAndTheTimeLeft() {
    PassClock clock = new PassClock(0);
    List<String> lines = new ArrayList<>();
    Loop loop =
        new Loop(
            new Loop.Observer() {
              @Override
              public void advanced(int round, List<? extends Iterative<?>> fits) {
                lines.add(clock.after(round, fits, round * 40_000_000_000L));
              }
            });
    KMeansOptions options =
        KMeansOptions.of(50).withInit(Init.RANDOM).withTolerance(0).withMaxIterations(5);

    KMeansSolution fit =
        KMeansFitter.fit(LocalPoints.of(Embeddings.rows(5000, 4)), new int[] {50}, options, loop)
            .get(0);

    assertThat(lines).hasSize(6).endsWith("pass 6");
    assertThat(lines.get(0)).endsWith(", at most 3 min left");
    assertThat(lines.get(3)).startsWith("pass 4, cost ").endsWith(", at most 80 s left");
    assertThat(lines.get(4)).endsWith(", about 40 s left");
    // It is shown once the centres have moved, before the rows follow them.
    assertThat(Double.parseDouble(lines.get(3).split("[ ,]+")[3]))
        .isBetween(fit.history()[3], fit.history()[2]);
  }

  @Test
  void aSeriesThatHalvesNeedsThreeStepsToFallToAnEighthOfItself() {
    assertThat(Standing.stepsToFall(List.of(16.0, 8.0, 4.0, 2.0, 1.0), 0.13)).isEqualTo(3);
    assertThat(Standing.stepsToFall(List.of(1.0, 1.0, 1.0, 1.0, 1.0), 0.13)).isInfinite();
  }
}
