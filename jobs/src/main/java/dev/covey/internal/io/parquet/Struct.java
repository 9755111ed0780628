package dev.covey.internal.io.parquet;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TField;
import shaded.parquet.org.apache.thrift.protocol.TList;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.protocol.TStruct;

/** A Thrift struct by the numbers of its fields, so that those which nobody here knows survive. */
final class Struct implements Serializable {
  private static final int DEEPEST = 32;

  // Thrift's numbers for its types, whose class Parquet's jar leaves out.
  static final byte STRUCT = 12;
  private static final byte STOP = 0;
  private static final byte BOOL = 2;
  private static final byte BYTE = 3;
  private static final byte DOUBLE = 4;
  private static final byte I16 = 6;
  private static final byte I32 = 8;
  private static final byte I64 = 10;
  private static final byte STRING = 11;
  private static final byte LIST = 15;

  private static final Map<Class<?>, Byte> TYPES =
      Map.of(
          Boolean.class,
          BOOL,
          Byte.class,
          BYTE,
          Short.class,
          I16,
          Integer.class,
          I32,
          Long.class,
          I64,
          Double.class,
          DOUBLE,
          byte[].class,
          STRING,
          Struct.class,
          STRUCT);

  private final TreeMap<Integer, Object> fields = new TreeMap<>();

  /** An empty list still has a type. */
  private record Items(byte type, List<Object> values) implements Serializable {}

  /** Reads a field in the place of {@link Struct}, and says whether it did. */
  interface Interceptor {
    boolean read(int field) throws TException;
  }

  static Struct read(TProtocol in) throws TException {
    return read(in, field -> false, 0);
  }

  static Struct read(TProtocol in, Interceptor interceptor, int depth) throws TException {
    Struct struct = new Struct();
    in.readStructBegin();
    for (TField field = in.readFieldBegin(); field.type != STOP; field = in.readFieldBegin()) {
      if (!interceptor.read(field.id)) {
        struct.fields.put((int) field.id, value(in, field.type, depth + 1));
      }
      in.readFieldEnd();
    }
    in.readStructEnd();
    return struct;
  }

  private static Object value(TProtocol in, byte type, int depth) throws TException {
    if (depth > DEEPEST) {
      throw new TException("its footer nests too deeply");
    }
    return switch (type) {
      case BOOL -> in.readBool();
      case BYTE -> in.readByte();
      case I16 -> in.readI16();
      case I32 -> in.readI32();
      case I64 -> in.readI64();
      case DOUBLE -> in.readDouble();
      case STRING -> {
        ByteBuffer stored = in.readBinary();
        byte[] bytes = new byte[stored.remaining()];
        stored.duplicate().get(bytes);
        yield bytes;
      }
      case STRUCT -> read(in, field -> false, depth);
      case LIST -> {
        TList list = in.readListBegin();
        List<Object> values = new ArrayList<>();
        while (values.size() < list.size) {
          values.add(value(in, list.elemType, depth + 1));
        }
        in.readListEnd();
        yield new Items(list.elemType, values);
      }
      default -> throw new TException("its footer holds a value of an unknown type");
    };
  }

  void write(TProtocol out) throws TException {
    out.writeStructBegin(new TStruct(""));
    for (Map.Entry<Integer, Object> field : fields.entrySet()) {
      out.writeFieldBegin(new TField("", typeOf(field.getValue()), field.getKey().shortValue()));
      write(field.getValue(), out);
      out.writeFieldEnd();
    }
    out.writeFieldStop();
    out.writeStructEnd();
  }

  private static void write(Object value, TProtocol out) throws TException {
    switch (typeOf(value)) {
      case BOOL -> out.writeBool((Boolean) value);
      case BYTE -> out.writeByte((Byte) value);
      case I16 -> out.writeI16((Short) value);
      case I32 -> out.writeI32((Integer) value);
      case I64 -> out.writeI64((Long) value);
      case DOUBLE -> out.writeDouble((Double) value);
      case STRING -> out.writeBinary(ByteBuffer.wrap((byte[]) value));
      case STRUCT -> ((Struct) value).write(out);
      default -> {
        Items items = (Items) value;
        out.writeListBegin(new TList(items.type, items.values.size()));
        for (Object item : items.values) {
          write(item, out);
        }
        out.writeListEnd();
      }
    }
  }

  private static byte typeOf(Object value) {
    return TYPES.getOrDefault(value.getClass(), LIST);
  }

  Struct copy() {
    Struct copy = new Struct();
    copy.fields.putAll(fields);
    return copy;
  }

  /** Sets a field, in the width of its Java type. Null and an empty list of structs are allowed. */
  Struct set(int field, @Nullable Object value) {
    if (value == null) {
      fields.remove(field);
    } else if (value instanceof List<?> list) {
      List<Object> values = list.stream().map(Struct::stored).toList();
      fields.put(field, new Items(values.isEmpty() ? STRUCT : typeOf(values.get(0)), values));
    } else {
      fields.put(field, stored(value));
    }
    return this;
  }

  private static Object stored(Object value) {
    return value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : value;
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  /** Which field of a union is set, or 0. */
  int chosen() {
    return fields.isEmpty() ? 0 : fields.firstKey();
  }

  long number(int field) {
    return fields.get(field) instanceof Number number ? number.longValue() : 0;
  }

  int integer(int field) {
    return Math.toIntExact(number(field));
  }

  boolean flag(int field) {
    return Boolean.TRUE.equals(fields.get(field));
  }

  String text(int field) {
    return fields.get(field) instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.UTF_8)
        : "";
  }

  Struct struct(int field) {
    return fields.get(field) instanceof Struct struct ? struct : new Struct();
  }

  List<Struct> structs(int field) {
    return fields.get(field) instanceof Items items
        ? items.values.stream().map(Struct.class::cast).toList()
        : List.of();
  }
}
