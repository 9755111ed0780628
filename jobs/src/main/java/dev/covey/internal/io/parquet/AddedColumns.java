package dev.covey.internal.io.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Encodes the columns that a model adds: integers, doubles, text and arrays of doubles. */
final class AddedColumns extends WriteSupport<InternalRow> {
  private final StructField[] fields;
  private @Nullable RecordConsumer consumer;

  AddedColumns(StructType schema) {
    fields = schema.fields();
  }

  /** The types under which Spark itself would write them. */
  List<Type> types() {
    return Arrays.stream(fields).map(AddedColumns::type).toList();
  }

  private static Type type(StructField field) {
    DataType type = field.dataType();
    if (type instanceof ArrayType) {
      return Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(field.name());
    }
    if (type.equals(DataTypes.StringType)) {
      return Types.optional(PrimitiveTypeName.BINARY)
          .as(LogicalTypeAnnotation.stringType())
          .named(field.name());
    }
    return Types.optional(
            type.equals(DataTypes.IntegerType) ? PrimitiveTypeName.INT32 : PrimitiveTypeName.DOUBLE)
        .named(field.name());
  }

  /** Writes up to {@code count} of the rows as the one row group of a file, and describes it. */
  List<BlockMetaData> encode(
      Iterator<InternalRow> rows, long count, MemoryFile file, Configuration configuration)
      throws IOException {
    Builder builder =
        new Builder(file)
            .withConf(configuration)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(Long.MAX_VALUE)
            .withDictionaryEncoding(false);
    for (StructField field : fields) {
      builder.withDictionaryEncoding(
          field.name(),
          field.dataType().equals(DataTypes.IntegerType)
              || field.dataType().equals(DataTypes.StringType));
    }
    ParquetWriter<InternalRow> writer = builder.build();
    try (writer) {
      for (long row = 0; row < count && rows.hasNext(); row++) {
        writer.write(rows.next());
      }
    }
    return writer.getFooter().getBlocks();
  }

  @Override
  public WriteContext init(Configuration configuration) {
    return new WriteContext(new MessageType("added", types()), Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer next) {
    consumer = next;
  }

  @Override
  public void write(InternalRow row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int column = 0; column < fields.length; column++) {
      if (!row.isNullAt(column)) {
        out.startField(fields[column].name(), column);
        writeCell(row.get(column, fields[column].dataType()), out);
        out.endField(fields[column].name(), column);
      }
    }
    out.endMessage();
  }

  private static void writeCell(Object cell, RecordConsumer out) {
    if (cell instanceof Integer number) {
      out.addInteger(number);
    } else if (cell instanceof Double number) {
      out.addDouble(number);
    } else if (cell instanceof UTF8String text) {
      out.addBinary(Binary.fromConstantByteArray(text.getBytes()));
    } else {
      writeArray((ArrayData) cell, out);
    }
  }

  private static void writeArray(ArrayData values, RecordConsumer out) {
    out.startGroup();
    out.startField("list", 0);
    for (int at = 0; at < values.numElements(); at++) {
      out.startGroup();
      out.startField("element", 0);
      out.addDouble(values.getDouble(at));
      out.endField("element", 0);
      out.endGroup();
    }
    out.endField("list", 0);
    out.endGroup();
  }

  private final class Builder extends ParquetWriter.Builder<InternalRow, Builder> {
    Builder(MemoryFile file) {
      super(file);
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<InternalRow> getWriteSupport(Configuration configuration) {
      return AddedColumns.this;
    }
  }
}
