package dev.covey.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void numbersKeepTheDigitsThatMatter() {
    assertThat(Stream.of(0.0, -1.46249, 1234567.8, 0.00001234, 2e20, Double.NaN).map(Text::number))
        .containsExactly("0", "-1.462", "1,234,568", "1.234e-05", "2.000e+20", "");
    assertThat(Text.number(1000.00123, 0.01)).isEqualTo("1,000.00123");
    assertThat(Text.number(1e-17, 5)).isEqualTo("0");
  }

  @Test
  void clippingKeepsBothEndsAndWholeCharacters() {
    assertThat(Text.clip("abcdefghijklmnop", 8)).isEqualTo("abcde…op");
    assertThat(Text.clip("😀".repeat(9), 8)).isEqualTo("😀😀😀😀😀…😀😀");
  }
}
