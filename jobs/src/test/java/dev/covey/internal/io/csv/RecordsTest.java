package dev.covey.internal.io.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.Place;
import dev.covey.internal.io.text.Lines.Line;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RecordsTest {
  private static final String ALPHABET = "ab1 ,;|\t\"\"\\\n#'é";

  @Property(tries = 300, seed = "1")
  void readsBackWhateverWasWritten(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    char delimiter = ",;|\t".charAt(random.nextInt(4));
    char escape = random.nextBoolean() ? '"' : '\\';
    List<List<String>> written =
        Stream.generate(() -> Stream.generate(() -> field(random)).limit(3).toList())
            .limit(4)
            .toList();
    Iterator<Line> lines =
        written.stream()
            .map(
                row ->
                    row.stream()
                        .map(field -> quoted(field, delimiter, escape))
                        .collect(Collectors.joining("" + delimiter)))
            .flatMap(record -> Stream.of(record.split("\n", -1)))
            .map(
                text ->
                    new Line(
                        text.getBytes(StandardCharsets.UTF_8),
                        new Place("test", 0, 1),
                        "\n",
                        false))
            .iterator();
    Records records =
        new Records(
            () -> lines.hasNext() ? lines.next() : null,
            new Dialect(delimiter, '"', escape, false, false));

    List<List<String>> read = new ArrayList<>();
    for (Fields fields = records.next(); fields != null; fields = records.next()) {
      read.add(Stream.of(fields.values()).map(value -> Objects.toString(value, "")).toList());
    }
    assertThat(read).isEqualTo(written);
  }

  private static String field(Random random) {
    return random
        .ints(random.nextInt(5), 0, ALPHABET.length())
        .mapToObj(at -> "" + ALPHABET.charAt(at))
        .collect(Collectors.joining());
  }

  private static String quoted(String field, char delimiter, char escape) {
    if (field.length() != 2
        && field.chars().noneMatch(next -> next == delimiter || next == '"' || next == '\n')) {
      return field;
    }
    return '"'
        + (escape == '"' ? field : field.replace("\\", "\\\\")).replace("\"", escape + "\"")
        + '"';
  }
}
