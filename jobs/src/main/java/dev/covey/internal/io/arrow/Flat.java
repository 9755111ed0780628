package dev.covey.internal.io.arrow;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** A table in a FlatBuffer, by the numbers of its fields. */
record Flat(ByteBuffer bytes, int position) {
  static Flat root(ByteBuffer bytes) {
    ByteBuffer own = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    return new Flat(own, own.getInt(0));
  }

  /** Where a field is, or 0. */
  private int place(int field) {
    int layout = position - bytes.getInt(position);
    int entry = 2 * Short.BYTES + field * Short.BYTES;
    int offset = entry < bytes.getChar(layout) ? bytes.getChar(layout + entry) : 0;
    return offset == 0 ? 0 : position + offset;
  }

  private int target(int place) {
    return place + bytes.getInt(place);
  }

  boolean has(int field) {
    return place(field) != 0;
  }

  int int8(int field) {
    return has(field) ? bytes.get(place(field)) : 0;
  }

  int int16(int field, int otherwise) {
    return has(field) ? bytes.getShort(place(field)) : otherwise;
  }

  int int32(int field, int otherwise) {
    return has(field) ? bytes.getInt(place(field)) : otherwise;
  }

  long int64(int field) {
    return has(field) ? bytes.getLong(place(field)) : 0;
  }

  Flat table(int field) {
    if (!has(field)) {
      throw new IllegalArgumentException("a part of its description is missing");
    }
    return new Flat(bytes, target(place(field)));
  }

  /** The elements of a vector, of so many bytes each. */
  ByteBuffer vector(int field, int width) {
    int at = has(field) ? target(place(field)) : -1;
    return (at < 0
            ? ByteBuffer.allocate(0)
            : bytes.slice(at + Integer.BYTES, Math.multiplyExact(width, bytes.getInt(at))))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  long[] longs(int field, int perElement) {
    LongBuffer stored = vector(field, perElement * Long.BYTES).asLongBuffer();
    long[] values = new long[stored.remaining()];
    stored.get(values);
    return values;
  }

  String text(int field) {
    return StandardCharsets.UTF_8.decode(vector(field, 1)).toString();
  }

  List<Flat> tables(int field) {
    int count = vector(field, Integer.BYTES).remaining() / Integer.BYTES;
    return IntStream.rangeClosed(1, count)
        .mapToObj(at -> new Flat(bytes, target(target(place(field)) + at * Integer.BYTES)))
        .toList();
  }
}
