package dev.covey.internal.io.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Builds a schema of stored fields and new ones. A stored field is pointed to in a copy of its
 * whole buffer, so its type need not be understood.
 */
public final class SchemaBuilder {
  final FlatBufferBuilder builder = new FlatBufferBuilder();
  private final Map<ArrowSchema, Integer> embedded = new IdentityHashMap<>();
  private final List<Integer> fields = new ArrayList<>();

  public void copy(ArrowSchema source, int field) {
    // The builder counts from the end.
    fields.add(
        embedded.computeIfAbsent(source, this::embed)
            - source.fields.get(field).table().position());
  }

  private int embed(ArrowSchema source) {
    ByteBuffer bytes = source.table.bytes();
    builder.prep(Long.BYTES, bytes.limit());
    for (int at = bytes.limit() - 1; at >= 0; at--) {
      builder.putByte(bytes.get(at));
    }
    return builder.offset();
  }

  public void add(StructField field) {
    fields.add(field(field.name(), field.dataType(), true));
  }

  private int field(String name, DataType type, boolean nullable) {
    int children =
        builder.createVectorOfTables(
            type instanceof ArrayType array
                ? new int[] {field("element", array.elementType(), false)}
                : new int[0]);
    int spelled = builder.createString(name);
    ArrowType kind = ArrowType.LIST;
    builder.startTable(2);
    if (type.equals(DataTypes.IntegerType) || type.equals(DataTypes.LongType)) {
      kind = ArrowType.INT;
      builder.addInt(0, type.defaultSize() * Byte.SIZE, 0);
      builder.addBoolean(1, true, false);
    } else if (type.equals(DataTypes.DoubleType)) {
      kind = ArrowType.FLOAT;
      builder.addShort(0, (short) 2, 0);
    } else if (type.equals(DataTypes.DateType)) {
      kind = ArrowType.DATE;
      builder.addShort(0, (short) 0, 1);
    } else if (type.equals(DataTypes.StringType)) {
      kind = ArrowType.TEXT;
    }
    int details = builder.endTable();
    builder.startTable(ArrowField.NOTES);
    builder.addOffset(ArrowField.NAME, spelled, 0);
    builder.addOffset(ArrowField.DETAILS, details, 0);
    builder.addOffset(ArrowField.CHILDREN, children, 0);
    builder.addBoolean(ArrowField.NULLABLE, nullable, false);
    builder.addByte(ArrowField.KIND, (byte) kind.ordinal(), 0);
    return builder.endTable();
  }

  /** The schema as a message with its length before it, and with the notes of the original. */
  public byte[] message(ArrowSchema original, List<StructField> appended) {
    return Message.framed(builder, original.version, Message.SCHEMA, schema(original, appended), 0);
  }

  int schema(ArrowSchema original, List<StructField> appended) {
    int[] notes =
        original.table.tables(ArrowSchema.NOTES).stream()
            .mapToInt(
                note -> {
                  int key = builder.createString(note.text(0));
                  int value =
                      note.text(0).equals(PandasNotes.KEY)
                          ? builder.createString(PandasNotes.extended(note.text(1), appended))
                          : builder.createString(note.vector(1, 1));
                  builder.startTable(2);
                  builder.addOffset(0, key, 0);
                  builder.addOffset(1, value, 0);
                  return builder.endTable();
                })
            .toArray();
    int allNotes = builder.createVectorOfTables(notes);
    int allFields =
        builder.createVectorOfTables(fields.stream().mapToInt(Integer::intValue).toArray());
    builder.startTable(ArrowSchema.NOTES + 1);
    builder.addOffset(ArrowSchema.FIELDS, allFields, 0);
    builder.addOffset(ArrowSchema.NOTES, notes.length == 0 ? 0 : allNotes, 0);
    return builder.endTable();
  }
}
