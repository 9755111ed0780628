package dev.covey.internal.io.parquet;

import dev.covey.internal.io.arrow.ArrowSchema;
import dev.covey.internal.io.arrow.PandasNotes;
import dev.covey.internal.io.arrow.SchemaBuilder;
import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.FileKind;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The keys of a footer in which Spark, Arrow and pandas describe the columns. */
final class FooterKeys {
  static final String SPARK = "org.apache.spark.";
  private static final String SPARK_SCHEMA = SPARK + "sql.parquet.row.metadata";
  private static final String ARROW_SCHEMA = "ARROW:schema";

  /** Other accounts of all the columns, which would hide the added ones from their readers. */
  private static final Pattern OUTDATED =
      Pattern.compile(
          "(parquet\\.)?(avro|iceberg|pig)\\.schema|(parquet\\.proto|thrift)\\..*|writer\\.model\\.name");

  private FooterKeys() {}

  /** By name; none unless this Spark can read the account. */
  static Map<String, StructField> sparkFields(Map<String, String> keys) {
    Map<String, StructField> fields = new HashMap<>();
    if (keys.containsKey(SPARK_SCHEMA)) {
      try {
        Stream.of(((StructType) DataType.fromJson(keys.get(SPARK_SCHEMA))).asNullable().fields())
            .forEach(field -> fields.put(field.name(), field));
      } catch (Exception newerOrCustomType) {
        // Scala throws checked exceptions without declaring them. Parquet's own types will do.
      }
    }
    return fields;
  }

  /** The keys of a kind's files, for their copies. */
  static Map<String, String> extended(ParquetKind kind, Additions additions) throws IOException {
    Map<String, String> keys = Footer.keys(kind.footer);
    keys.keySet().removeIf(OUTDATED.asMatchPredicate());
    Map<FileKind, Map<String, String>> owners = new HashMap<>();
    for (Additions.Column column : additions.columns()) {
      if (column.owner() instanceof ParquetKind owner) {
        owners.computeIfAbsent(owner, first -> Footer.keys(owner.footer));
      }
    }
    if (keys.remove(SPARK_SCHEMA) != null
        && owners.values().stream().allMatch(own -> !sparkFields(own).isEmpty())) {
      Stream<StructField> columns =
          additions.columns().stream()
              .map(
                  column ->
                      column.owner() == null
                          ? column.field()
                          : Objects.requireNonNull(column.owner()).fields().get(column.index()));
      keys.put(
          SPARK_SCHEMA,
          new StructType(
                  Stream.concat(columns, Stream.of(additions.added().fields()))
                      .toArray(StructField[]::new))
              .json());
    }
    keys.computeIfPresent(
        PandasNotes.KEY, (key, notes) -> PandasNotes.extended(notes, additions.appended()));
    String arrow = keys.remove(ARROW_SCHEMA);
    if (arrow != null) {
      arrowSchema(arrow, owners, additions).ifPresent(schema -> keys.put(ARROW_SCHEMA, schema));
    }
    return keys;
  }

  /** Empty unless every stored column has an account that can be read. */
  private static Optional<String> arrowSchema(
      String own, Map<FileKind, Map<String, String>> owners, Additions additions) {
    try {
      Map<FileKind, ArrowSchema> schemas = new HashMap<>();
      owners.forEach(
          (owner, keys) -> schemas.put(owner, decode(keys.getOrDefault(ARROW_SCHEMA, ""))));
      SchemaBuilder builder = new SchemaBuilder();
      for (Additions.Column column : additions.columns()) {
        FileKind owner = column.owner();
        ArrowSchema schema = schemas.get(owner);
        if (owner == null || schema == null) {
          builder.add(column.field());
        } else if (schema.size() == owner.fields().size()) {
          builder.copy(schema, column.index());
        } else {
          return Optional.empty();
        }
      }
      Stream.of(additions.added().fields()).forEach(builder::add);
      return Optional.of(
          Base64.getEncoder().encodeToString(builder.message(decode(own), additions.appended())));
    } catch (IllegalArgumentException | IndexOutOfBoundsException lackingOrDamaged) {
      return Optional.empty();
    }
  }

  private static ArrowSchema decode(String text) {
    return ArrowSchema.ofMessage(Base64.getDecoder().decode(text));
  }
}
