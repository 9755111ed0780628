package dev.covey.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JSON in which the rows, or some of their keys, are easy to miss. */
class JsonFormsTest {
  private static final String ORDER = "{'x':1,'items':[{'x':8},{'x':9}]}\n";

  @TempDir Path folder;

  @Test
  void takesTheRowsFromTheLongestArray() {
    Reading read = read("a.json", "{'links':[{'x':9}],'data':[{'x':1},{'x':2}],'errors':[[3]]}");
    assertThat(read.feature(0)).containsExactly(1, 2);
    assertThat(read.warnings()).contains("'data'");
  }

  @Test
  void takesNoLoneRowForAWrapper() {
    assertThat(read("a.jsonl", ORDER).feature(0)).containsExactly(1);
    write("parts/0.json", ORDER);
    write("parts/1.json", ORDER + ORDER);
    assertThat(Reading.of(folder.resolve("parts")).feature(0)).containsExactly(1, 1, 1);
  }

  @Test
  void keepsTheKeysThatSparkWouldDrop() {
    Reading read = read("a.json", "{'':'a','x':1,'_corrupt_record':'b'}\n".repeat(2));
    assertThat(read.columns()).containsExactly("column1", "x", "_corrupt_record");
    assertThat(read.cells().get(0)).containsExactly("a", "1", "b");
  }

  @Test
  void givesABrokenLineTheColumnsOfItsFolder() {
    write("shop=north/a.json", "{'x':1}\n".repeat(4) + "{'x':\n");
    assertThat(Reading.of(folder).column("shop")).hasSize(5).containsOnly("north");
  }

  private Reading read(String name, String text) {
    return Reading.of(write(name, text));
  }

  private Path write(String name, String text) {
    return Reading.write(folder.resolve(name), text.replace('\'', '"'));
  }
}
