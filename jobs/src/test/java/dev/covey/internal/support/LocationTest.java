package dev.covey.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.InvalidInputException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTest {
  private final Configuration settings = new Configuration();

  @Test
  void aRelativeNameMayHoldAColon() {
    assertThat(Location.of("run-12:30/out", settings))
        .hasToString(Path.of("run-12:30/out").toAbsolutePath().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "unknown://bucket/a, --packages",
    "lacking://bucket/a, --packages",
    "https://localhost/a.csv, Download"
  })
  void saysWhatAPathNeeds(String path, String wayOut) {
    settings.set("fs.lacking.impl", "org.example.LackingFileSystem");
    assertThatThrownBy(() -> Location.of(path, settings))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(path, wayOut);
  }
}
