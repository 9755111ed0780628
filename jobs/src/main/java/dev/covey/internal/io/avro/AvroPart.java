package dev.covey.internal.io.avro;

import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Dealer;
import dev.covey.internal.io.typed.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Writes records again with more fields, under their own schema and codec. */
final class AvroPart {
  private AvroPart() {}

  static void write(
      AvroFile file, Split split, Additions additions, Dealer dealer, OutputStream out)
      throws IOException {
    int own = file.reader.getSchema().getFields().size();
    Schema schema = extended(file.reader.getSchema(), additions.appended());
    DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema));
    writer.setCodec(
        CodecFactory.fromString(
            Objects.toString(
                file.reader.getMetaString(DataFileConstants.CODEC), DataFileConstants.NULL_CODEC)));
    file.reader.getMetaKeys().stream()
        .filter(key -> !DataFileWriter.isReservedMeta(key))
        .forEach(key -> writer.setMeta(key, file.reader.getMeta(key)));
    writer.create(schema, out);
    GenericRecord row = new GenericData.Record(schema);
    for (GenericRecord stored = file.next(); stored != null; stored = file.next()) {
      for (int field = 0; field < own; field++) {
        row.put(field, stored.get(field));
      }
      int field = own;
      for (List<@Nullable Object> column : additions.cells(split, 1, dealer)) {
        row.put(field++, boxed(column.get(0)));
      }
      writer.append(row);
    }
    writer.flush();
  }

  private static @Nullable Object boxed(@Nullable Object cell) {
    if (cell instanceof int[] list) {
      return Arrays.stream(list).boxed().toList();
    }
    return cell instanceof double[] list ? Arrays.stream(list).boxed().toList() : cell;
  }

  private static Schema extended(Schema record, List<StructField> appended) {
    List<Schema.Field> fields = new ArrayList<>();
    record.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
    for (StructField field : appended) {
      String name = field.name().replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_");
      fields.add(
          new Schema.Field(
              name,
              Schema.createUnion(Schema.create(Schema.Type.NULL), typeOf(field.dataType())),
              null,
              JsonProperties.NULL_VALUE));
    }
    // A record that holds its like must leave its name to those, which get no more fields.
    boolean holdsItself =
        record.getFields().stream()
            .anyMatch(
                field ->
                    field
                        .schema()
                        .toString()
                        .contains("\"record\",\"name\":\"" + record.getName() + "\""));
    // Polars gives its records no name, which the library reads but will not write.
    String name = Objects.toString(record.getName(), "").isEmpty() ? "row" : record.getName();
    Schema schema =
        Schema.createRecord(
            name + (holdsItself ? "Clustered" : ""),
            record.getDoc(),
            record.getNamespace(),
            false,
            fields);
    schema.addAllProps(record);
    return schema;
  }

  private static Schema typeOf(DataType type) {
    return switch (type.simpleString()) {
      case "int" -> Schema.create(Schema.Type.INT);
      case "bigint" -> Schema.create(Schema.Type.LONG);
      case "double" -> Schema.create(Schema.Type.DOUBLE);
      case "string" -> Schema.create(Schema.Type.STRING);
      case "date" -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
      case "array<int>" -> Schema.createArray(Schema.create(Schema.Type.INT));
      default -> Schema.createArray(Schema.create(Schema.Type.DOUBLE));
    };
  }
}
