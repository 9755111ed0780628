package dev.covey.internal.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The library writes tables of random types, and reads what Covey makes of them. */
class RandomTypesTest {
  private static final int ROWS_PER_FILE = 150;
  private static final List<String> LEAVES =
      List.of(
          "boolean %s",
          "int32 %s",
          "int64 %s",
          "int96 %s",
          "float %s",
          "double %s",
          "binary %s",
          "fixed_len_byte_array(3) %s",
          "binary %s (STRING)",
          "binary %s (ENUM)",
          "binary %s (JSON)",
          "binary %s (BSON)",
          "int32 %s (INTEGER(8,true))",
          "int32 %s (INTEGER(16,false))",
          "int32 %s (INTEGER(32,false))",
          "int64 %s (INTEGER(64,false))",
          "int32 %s (DECIMAL(9,2))",
          "int64 %s (DECIMAL(18,5))",
          "fixed_len_byte_array(17) %s (DECIMAL(40,3))",
          "int32 %s (DATE)",
          "int32 %s (TIME(MILLIS,true))",
          "int64 %s (TIME(NANOS,false))",
          "int64 %s (TIMESTAMP(MILLIS,false))",
          "int64 %s (TIMESTAMP(MICROS,true))",
          "int64 %s (TIMESTAMP(NANOS,true))",
          "int64 %s (TIMESTAMP(NANOS,false))",
          "fixed_len_byte_array(16) %s (UUID)",
          "fixed_len_byte_array(12) %s (INTERVAL)");

  @TempDir Path directory;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyValueAndTypeComesBack(int seed) throws IOException {
    Random random = new Random(seed);
    boolean partitioned = seed % 2 == 1;
    List<String> fields = new ArrayList<>();
    for (String name : List.of("T", "t", "a", "b", "c", "d", "e", "f")) {
      fields.add(field(name, random, 2));
    }
    Map<Long, Group> written = new TreeMap<>();
    for (int file = 0; file < 3; file++) {
      // In some tables, the last file lacks a column.
      List<String> own = fields.subList(0, fields.size() - (file == 2 && seed % 3 == 0 ? 1 : 0));
      Path target =
          directory.resolve(
              "in" + (partitioned ? "/day=2024-01-0" + (file + 1) : "") + "/" + file + ".parquet");
      write(
          target,
          MessageTypeParser.parseMessageType(
              "message m { required int64 id; required double x; " + String.join(" ", own) + "}"),
          random,
          written);
    }

    Map<Long, Group> back = read(run("parquet").resolve("assignments"));

    assertThat(back.keySet()).isEqualTo(written.keySet());
    written.forEach(
        (id, row) -> {
          Group copy = back.get(id);
          for (Type column : row.getType().getFields()) {
            assertThat(copy.getType().getType(column.getName())).isEqualTo(column);
            assertThat(values(copy, column.getName())).isEqualTo(values(row, column.getName()));
          }
          assertThat(values(copy, "f"))
              .isEqualTo(row.getType().containsField("f") ? values(row, "f") : List.of());
          assertThat(copy.getInteger("cluster", 0)).isEqualTo(id % 3 == 0 ? 1 : 0);
          if (partitioned) {
            assertThat(LocalDate.ofEpochDay(copy.getInteger("day", 0)))
                .isEqualTo(LocalDate.of(2024, 1, 1 + (int) (id / ROWS_PER_FILE)));
          }
        });
    run(seed % 4 < 2 ? "csv" : "json");
  }

  private Path run(String format) {
    return CommandRun.of(
            directory.resolve(format),
            "kmeans",
            "--k",
            2,
            "--features",
            "x",
            "--id",
            "id",
            "--no-report",
            "--output-format",
            format,
            "--input",
            directory.resolve("in"))
        .succeeded()
        .output();
  }

  private static String field(String name, Random random, int depth) {
    String how = random.nextBoolean() ? "optional " : "required ";
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 1 ->
          how
              + "group "
              + name
              + " (LIST) { repeated group list { "
              + field("element", random, depth - 1)
              + " } }";
      case 2 ->
          how
              + "group "
              + name
              + " (MAP) { repeated group key_value { required binary key (STRING); "
              + field("value", random, depth - 1)
              + " } }";
      case 3 ->
          how
              + "group "
              + name
              + " { "
              + field("p", random, depth - 1)
              + field("q", random, depth - 1)
              + " }";
      case 4 -> how + "group " + name + " (LIST) { repeated " + leaf("array", random) + " }";
      default -> how + leaf(name, random);
    };
  }

  private static String leaf(String name, Random random) {
    return LEAVES.get(random.nextInt(LEAVES.size())).formatted(name) + ";";
  }

  private static void write(Path file, MessageType schema, Random random, Map<Long, Group> written)
      throws IOException {
    List<CompressionCodecName> codecs =
        List.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .withCompressionCodec(codecs.get(random.nextInt(codecs.size())))
            .withDictionaryEncoding(random.nextBoolean())
            .withWriterVersion(WriterVersion.values()[random.nextInt(2)])
            .withRowGroupSize(1000L)
            .withPageRowCountLimit(40)
            .withMinRowCountForPageSizeCheck(10)
            .build()) {
      for (int count = 0; count < ROWS_PER_FILE; count++) {
        long id = written.size();
        Group row =
            new SimpleGroup(schema)
                .append("id", id)
                .append("x", (id % 3 == 0 ? 100 : 0) + random.nextDouble());
        fill(row, 2, random);
        writer.write(row);
        written.put(id, row);
      }
    }
  }

  private static void fill(Group group, int first, Random random) {
    for (int field = first; field < group.getType().getFieldCount(); field++) {
      Type type = group.getType().getType(field);
      int count =
          switch (type.getRepetition()) {
            case REQUIRED -> 1;
            case OPTIONAL -> random.nextInt(4) == 0 ? 0 : 1;
            case REPEATED -> random.nextInt(3);
          };
      for (; count > 0; count--) {
        if (type.isPrimitive()) {
          add(group, field, type.asPrimitiveType(), random);
        } else {
          fill(group.addGroup(field), 0, random);
        }
      }
    }
  }

  private static void add(Group group, int field, PrimitiveType type, Random random) {
    String meaning = String.valueOf(type.getLogicalTypeAnnotation());
    byte[] bytes = new byte[type.getTypeLength() > 0 ? type.getTypeLength() : 12];
    switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> group.add(field, random.nextBoolean());
      case INT32 ->
          group.add(
              field,
              meaning.equals("DATE") ? random.nextInt(3_600_000) - 719_162 : random.nextInt(128));
      case INT64 ->
          group.add(
              field,
              meaning.startsWith("TIME(") ? random.nextInt(1 << 30) : random.nextLong() >> 18);
      case FLOAT -> group.add(field, random.nextFloat());
      case DOUBLE -> group.add(field, random.nextGaussian());
      case BINARY -> group.add(field, "\u00e9" + random.nextInt(20));
      case INT96 ->
          group.add(
              field,
              Binary.fromConstantByteArray(
                  ByteBuffer.wrap(bytes)
                      .order(ByteOrder.LITTLE_ENDIAN)
                      .putLong(random.nextInt(1 << 30))
                      .putInt(2_000_000 + random.nextInt(1 << 20))
                      .array()));
      default -> {
        random.nextBytes(bytes);
        group.add(field, Binary.fromConstantByteArray(bytes));
      }
    }
  }

  private static List<Object> values(Group group, String name) {
    int field = group.getType().getFieldIndex(name);
    Type type = group.getType().getType(field);
    return IntStream.range(0, group.getFieldRepetitionCount(field))
        .<Object>mapToObj(
            at -> {
              if (!type.isPrimitive()) {
                return type.asGroupType().getFields().stream()
                    .map(child -> values(group.getGroup(field, at), child.getName()))
                    .toList();
              }
              return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
                case INT96 -> group.getInt96(field, at);
                case BINARY, FIXED_LEN_BYTE_ARRAY -> group.getBinary(field, at).copy();
                default -> group.getValueToString(field, at);
              };
            })
        .toList();
  }

  private static Map<Long, Group> read(Path assignments) throws IOException {
    Map<Long, Group> rows = new TreeMap<>();
    for (String part : assignments.toFile().list((folder, name) -> name.startsWith("part-"))) {
      try (ParquetReader<Group> reader =
          ParquetReader.builder(
                  new GroupReadSupport(),
                  new org.apache.hadoop.fs.Path(assignments.resolve(part).toUri()))
              .withConf(new Configuration())
              .build()) {
        for (Group row = reader.read(); row != null; row = reader.read()) {
          assertThat(rows.put(row.getLong("id", 0), row)).isNull();
        }
      }
    }
    return rows;
  }
}
