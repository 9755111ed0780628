package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import org.junit.jupiter.api.Test;

class LocalKMeansTest {
  private static final double[][] ROWS = {{10, 0}, {0, 0}, {0, 2}, {0, 4}, {12, 0}};

  @Test
  void fitsAndPredicts() {
    LocalKMeans model = LocalKMeans.fit(ROWS, KMeansOptions.of(2));
    assertThat(model.centers()).isDeepEqualTo(new double[][] {{0, 2}, {11, 0}});
    assertThat(model.objective()).isEqualTo(10);
    assertThat(model.predict(ROWS)).containsExactly(1, 0, 0, 0, 1);
  }

  @Test
  void keepsTheOrderOfGivenCentres() {
    LocalKMeans model =
        LocalKMeans.fit(ROWS, KMeansOptions.of(2).withStart(new double[][] {{9, 0}, {1, 1}}));
    assertThat(model.sizes()).containsExactly(2, 3);
  }

  @Test
  void cosineIgnoresLength() {
    LocalKMeans model =
        LocalKMeans.fit(
            new double[][] {{100, 0}, {0, 1}}, KMeansOptions.of(1).withMetric(Metric.COSINE));
    assertThat(model.centers()[0])
        .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-15));
    assertThat(model.objective()).isCloseTo(2 - Math.sqrt(2), within(1e-15));
  }

  @Test
  void namesWhatIsWrong() {
    KMeansOptions one = KMeansOptions.of(1);
    assertThatThrownBy(() -> LocalKMeans.fit(new double[][] {{1}, {Double.NaN}}, one))
        .hasMessageContaining("Row 1 has NaN");
    assertThatThrownBy(() -> LocalKMeans.fit(new double[][] {{1e200}}, one))
        .hasMessageContaining("1.0E200");
    assertThatThrownBy(() -> LocalKMeans.fit(new double[][] {{1}, {1, 2}}, one))
        .hasMessageContaining("Row 1 has 2 values");
    assertThatThrownBy(() -> LocalKMeans.fit(new double[][] {{1}}, new double[] {-1}, one))
        .hasMessageContaining("weight -1");
    assertThatThrownBy(() -> LocalKMeans.fit(new double[][] {{1}}, new double[] {0}, one))
        .hasMessageContaining("weight 0");
    assertThatThrownBy(() -> LocalKMeans.fit(ROWS, KMeansOptions.of(6)))
        .hasMessageContaining("only 5 rows");
  }
}
