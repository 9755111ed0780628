package dev.covey.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.testing.CommandRun;
import dev.covey.testing.SharedSpark;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of pandas, Polars, DuckDB and Arrow, which make.py beside them wrote, and of Avro. */
@ExtendWith(SharedSpark.class)
class OtherToolsTest {
  private static final Path FILES = Path.of("src/test/resources/tools");
  private static final Map<String, String> CLUSTERS =
      Map.of("0", "0", "1", "0", "2", "0", "3", "1", "4", "1");

  @TempDir Path directory;
  private int runs;

  private CommandRun run(Path input, Object... more) {
    return CommandRun.of(
        directory.resolve("out" + runs++),
        Stream.concat(
                Stream.of("kmeans", "--k", 2, "--no-report", "--input", input), Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pandas.parquet | at | 2024-03-01T11:00:00.000000001Z",
        "pandas.parquet | half | [0.5,-2.0]",
        "pandas.parquet | day | 0001-01-01",
        "split.parquet | half | [0.5,-2.0]",
        "polars.avro | word | a word of more than twelve bytes",
        "duckdb.parquet | opens | 12:30:00.25",
        "duckdb.parquet | key | 00112233-4455-6677-8899-aabbccddeeff",
        "duckdb.parquet | span | P1M3DT2H",
        "duckdb.parquet | big | 18446744073709551615",
        "polars.arrow | word | a word of more than twelve bytes",
        "polars.arrow | kind | b",
        "polars.arrow | nested | {\"n\":[1,null]}",
        "arrow.arrows | price | -1.25",
        "arrow.arrows | took | PT1M30S",
        "arrow.arrows | kind | b",
        "arrow.arrows | pairs | {\"k\":7}",
        "arrow.arrows | runs | r",
        "arrow.arrows | half | [0.5,-2.0]"
      })
  void aValueSurvivesACopyInItsOwnFormat(String file, String column, String last) {
    Path copy = run(FILES.resolve(file), "--id", "id", "--features", "x").succeeded().output();

    CommandRun text =
        run(copy, "--id", "id", "--features", "x", "--output-format", "csv").succeeded();

    assertThat(text.byId(column).get("4")).isEqualTo(last);
    assertThat(text.byId("cluster")).isEqualTo(CLUSTERS).isEqualTo(text.byId("cluster_2"));
  }

  @Test
  void halfFloatsAreFeaturesAndAUuidIsAnId() {
    JsonNode summary =
        run(FILES.resolve("pandas.parquet"), "--features", "half").succeeded().summary();
    assertThat(Json.as(summary.get("centers"), double[][].class))
        .isDeepEqualTo(new double[][] {{1, 3}, {0.5, -2}});
    assertThat(
            run(FILES.resolve("duckdb.parquet"), "--id", "key")
                .succeeded()
                .summary()
                .at("/leftOut/opens")
                .asText())
        .isEqualTo("its type is time");
  }

  @Test
  void theNotesOfArrowAndPandasTakeInTheAddedColumns() throws IOException {
    Path part =
        run(FILES.resolve("notes.parquet"), "--features", "x")
            .succeeded()
            .output()
            .resolve("assignments/part-00000.parquet");

    Map<String, String> keys;
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(part.toUri()), new Configuration()))) {
      keys = reader.getFileMetaData().getKeyValueMetaData();
    }

    var schema =
        MessageSerializer.deserializeSchema(
            new ReadChannel(
                Channels.newChannel(
                    new ByteArrayInputStream(
                        Base64.getDecoder().decode(keys.get("ARROW:schema"))))));
    assertThat(schema.getFields())
        .map(Field::toString)
        .contains("at: Timestamp(NANOSECOND, Europe/Paris)")
        .endsWith("cluster: Int(32, true)", "cluster_distance: FloatingPoint(DOUBLE)");
    assertThat(schema.getCustomMetadata().get("pandas"))
        .isEqualTo(keys.get("pandas"))
        .contains("\"index_columns\":[\"id\"]", "cluster_distance");
  }

  @Test
  void arrowsOwnLibraryReadsTheCopy() throws IOException {
    Path part =
        run(FILES.resolve("plain.feather"), "--features", "x")
            .succeeded()
            .output()
            .resolve("assignments/part-00000.arrow");

    List<String> rows = new ArrayList<>();
    try (RootAllocator memory = new RootAllocator();
        ArrowFileReader reader = new ArrowFileReader(Files.newByteChannel(part), memory)) {
      VectorSchemaRoot batch = reader.getVectorSchemaRoot();
      while (reader.loadNextBatch()) {
        IntStream.range(0, batch.getRowCount())
            .forEach(
                row ->
                    rows.add(
                        batch.getVector("id").getObject(row)
                            + " "
                            + batch.getVector("cluster").getObject(row)
                            + " "
                            + batch.getVector("cluster_skipped").getObject(row)));
      }
    }

    assertThat(rows)
        .containsExactly(
            "0 0 null", "1 0 null", "2 0 null", "3 1 null", "4 1 null", "5 null x is missing");
  }

  @Test
  void avroKeepsItsSchemaAcrossSplits(SparkSession spark) throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                """
        {"type": "record", "name": "Sale", "fields": [{"name": "id", "type": "long"},
         {"name": "x", "type": ["null", "double"]}, {"name": "note", "type": "string"},
         {"name": "day", "type": {"type": "int", "logicalType": "date"}},
         {"name": "next", "type": ["null", "Sale"]}]}""");
    Path input = Files.createDirectories(directory.resolve("in/shop=7")).resolve("rows.avro");
    try (DataFileWriter<GenericRecord> writer =
        new DataFileWriter<GenericRecord>(new GenericDatumWriter<>())
            .setCodec(CodecFactory.nullCodec())
            .create(schema, input.toFile())) {
      for (long id = 0; id < 3000; id++) {
        GenericRecord row = new GenericData.Record(schema);
        Map.of("id", id, "x", id % 3 == 0 ? 9.0 : 1.0, "note", "n".repeat(1000), "day", 1)
            .forEach(row::put);
        writer.append(row);
      }
    }
    Path output;
    try {
      spark.conf().set("spark.sql.files.maxPartitionBytes", 1 << 20);
      output =
          run(directory.resolve("in"), "--features", "x")
              .succeeded()
              .output()
              .resolve("assignments");
    } finally {
      spark.conf().unset("spark.sql.files.maxPartitionBytes");
    }

    List<GenericRecord> rows = new ArrayList<>();
    for (java.io.File part :
        output.toFile().listFiles((folder, name) -> name.matches("part-.*avro"))) {
      try (DataFileReader<GenericRecord> reader =
          new DataFileReader<>(part, new GenericDatumReader<>())) {
        reader.forEach(rows::add);
      }
    }
    assertThat(output.resolve("part-00001.avro")).exists();
    assertThat(rows).map(row -> row.get("id")).doesNotHaveDuplicates().hasSize(3000);
    assertThat(rows)
        .allMatch(
            row ->
                row.get("shop").equals(7)
                    && row.get("cluster").equals((long) row.get("id") % 3 == 0 ? 1 : 0));
    assertThat(rows.get(0).getSchema().getField("day").schema())
        .isEqualTo(schema.getField("day").schema());
    assertThat(run(output, "--features", "x", "--output-format", "csv").succeeded().byId("day"))
        .containsEntry("5", "1970-01-02");
    run(Files.write(
            directory.resolve("cut.avro"), Arrays.copyOf(Files.readAllBytes(input), 100_000)))
        .refused("cut.avro", "copied whole");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandas.parquet", "polars.arrow", "arrow.arrows"})
  void aFileThatWasCutShortIsRefused(String file) throws IOException {
    byte[] bytes = Files.readAllBytes(FILES.resolve(file));
    run(Files.write(directory.resolve(file), Arrays.copyOf(bytes, bytes.length - 20)))
        .refused(file, "copied whole");
  }

  @Test
  void sparkWritesTimesFromOtherFormatsAsArrowReadsThem(SparkSession spark) throws IOException {
    String orc = directory.resolve("orc").toString();
    spark
        .sql(
            "select id, double(id) x, timestamp'9999-12-31 00:00:00' till, date'0001-01-01' since from range(0, 4, 1, 1)")
        .write()
        .orc(orc);

    Path output =
        run(Path.of(orc), "--output-format", "parquet").succeeded().output().resolve("assignments");

    java.io.File part = output.toFile().listFiles((folder, name) -> name.startsWith("part-"))[0];
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(part.toURI()), new Configuration()))) {
      assertThat(reader.getFileMetaData().getSchema().getType("till"))
          .hasToString("optional int64 till (TIMESTAMP(MICROS,true))");
    }
    assertThat(
            spark
                .read()
                .parquet(output.toString())
                .selectExpr("string(since)")
                .first()
                .getString(0))
        .isEqualTo("0001-01-01");
    run(Path.of(orc), "--output-format", "arrow")
        .refused("only for the rows of input in that format");
  }
}
