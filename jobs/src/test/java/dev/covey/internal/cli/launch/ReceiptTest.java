package dev.covey.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.support.Location;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptTest {
  @TempDir Path directory;

  private Location file() {
    return Receipt.location(directory + "/out", "7");
  }

  @Test
  void carriesTheStatusAndTheTextOnce() throws IOException {
    Receipt receipt = new Receipt(2, "", "covey: no column 'größe'\n");
    receipt.write(file());
    assertThat(Receipt.collect(file(), "0")).isEqualTo(receipt);
    assertThat(directory).isEmptyDirectory();
    assertThat(Receipt.collect(file(), "0").status()).isEqualTo(1);
  }

  @Test
  void readsVersionOneAndTakesAnEmptyOneAsAFailure() throws IOException {
    file().write("{\"formatVersion\": 1, \"status\": 0, \"out\": \"a\", \"err\": \"b\"}");
    assertThat(Receipt.collect(file(), "0")).isEqualTo(new Receipt(0, "a", "b"));
    file().write("");
    assertThat(Receipt.collect(file(), "0").status()).isEqualTo(1);
  }
}
