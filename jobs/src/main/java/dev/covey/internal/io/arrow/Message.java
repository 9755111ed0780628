package dev.covey.internal.io.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A message of a file. The numbers of fields are Message.fbs's.
 *
 * @param start where its length is
 * @param body where its buffers begin
 */
record Message(Flat table, long start, long body) {
  /** Stands before the length in all but the oldest files. */
  static final int MARK = -1;

  static final int VERSION = 0;
  static final int KIND = 1;
  static final int HEADER = 2;
  static final int BODY_LENGTH = 3;

  // Its kinds.
  static final int SCHEMA = 1;
  static final int DICTIONARY = 2;
  static final int BATCH = 3;

  // In a RecordBatch.
  static final int ROWS = 0;
  static final int NODES = 1;
  static final int BUFFERS = 2;
  static final int COMPRESSION = 3;
  static final int VIEW_BUFFERS = 4;

  boolean isBatch() {
    return table.int8(KIND) == BATCH;
  }

  Flat header() {
    return table.table(HEADER);
  }

  /** The record batch, or the one that holds a dictionary's values. */
  Flat batch() {
    return isBatch() ? header() : header().table(1);
  }

  long end() {
    return body + table.int64(BODY_LENGTH);
  }

  /** Finishes a message, and puts its length before it. */
  static byte[] framed(
      FlatBufferBuilder builder, int version, int kind, int header, long bodyLength) {
    builder.startTable(BODY_LENGTH + 1);
    builder.addLong(BODY_LENGTH, bodyLength, 0);
    builder.addOffset(HEADER, header, 0);
    builder.addShort(VERSION, (short) version, 0);
    builder.addByte(KIND, (byte) kind, 0);
    builder.finish(builder.endTable());
    byte[] bytes = builder.sizedByteArray();
    int length = (int) padded(bytes.length);
    return ByteBuffer.allocate(Long.BYTES + length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(MARK)
        .putInt(length)
        .put(bytes)
        .array();
  }

  static long padded(long length) {
    return (length + Long.BYTES - 1) / Long.BYTES * Long.BYTES;
  }
}
