package dev.covey.internal.io.excel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.testing.CommandRun;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final Path SHOPS = Path.of("src/test/resources/tools/shops.xlsx");

  @TempDir Path directory;

  private CommandRun run(Path input, String sheet) {
    return CommandRun.of(
        directory.resolve("out"),
        "kmeans",
        "--k",
        2,
        "--id",
        "id",
        "--no-report",
        "--input",
        input,
        "--sheet",
        sheet);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shops", "2"})
  void readsATableBelowItsTitleWithItsDates(String sheet) {
    CommandRun run = run(SHOPS, sheet).succeeded();

    assertThat(run.summary().get("features")).map(JsonNode::asText).containsExactly("x");
    assertThat(run.rows().get(0))
        .containsEntry("id", "007")
        .containsEntry("x", "1.234")
        .containsEntry("day", "1900-01-31")
        .containsEntry("at", "2024-03-01 12:30:05")
        .containsEntry("opens", "08:15:00")
        .containsEntry("open", "TRUE")
        .containsEntry("note", "say \"hi\",\nthen go");
    assertThat(run.rows())
        .map(row -> row.get("cluster"))
        .containsExactly("0", "0", "0", "1", "1", "");
    assertThat(run.err()).contains("First quarter", "line 11");
  }

  @Test
  void namesTheSheetsThatThereAre() {
    run(SHOPS, "Sales").refused("'Sales'", "'Cover', 'Shops'");
  }

  @Test
  void refusesAnArchiveThatUnpacksToFarMoreThanItsSize() throws IOException {
    Path bomb = directory.resolve("bomb.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(bomb))) {
      out.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      out.write(new byte[40 << 20]);
    }
    run(bomb, "1").refused("unpacks to 40 MB", "the limit");

    // The directory at the end gives the unpacked size 24 bytes into its entry.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(bomb)).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(bomb, bytes.putInt(bytes.getInt(bytes.limit() - 6) + 24, 1000).array());
    run(bomb, "1").refused("more than it says");
  }

  @Test
  void columnsGetTheirTypesBackInParquet() {
    Path output =
        CommandRun.of(
                directory.resolve("out"),
                "kmeans",
                "--k",
                2,
                "--id",
                "id",
                "--no-report",
                "--input",
                SHOPS,
                "--output-format",
                "parquet")
            .succeeded()
            .output();

    Dataset<Row> rows =
        SharedSpark.session().read().parquet(output.resolve("assignments").toString());

    // An error among numbers, and leading zeros, stay as they were.
    assertThat(rows.schema().simpleString())
        .contains("id:string,x:string,day:date,at:timestamp_ntz,opens:string,open:boolean");
    assertThat(rows.selectExpr("concat(day, ' ', at)").first().getString(0))
        .isEqualTo("1900-01-31 2024-03-01 12:30:05");
  }

  @Test
  void datesMayBeStoredInIso8601() {
    assertThat(run(SHOPS.resolveSibling("iso.xlsx"), "Shops").succeeded().rows().get(0))
        .containsEntry("day", "1900-01-31")
        .containsEntry("x", "1.234");
  }
}
