package dev.covey.internal.io.arrow;

import java.nio.ByteBuffer;
import java.util.List;

/** A {@code Schema} where it was found, and the version of the metadata around it. */
public final class ArrowSchema {
  static final int FIELDS = 1;
  static final int NOTES = 2;

  final Flat table;
  final int version;
  final List<ArrowField> fields;

  ArrowSchema(Flat table, int version) {
    if (table.int16(0, 0) != 0) {
      throw new IllegalArgumentException("it was written in big-endian order");
    }
    this.table = table;
    this.version = version;
    fields = table.tables(FIELDS).stream().map(ArrowField::new).toList();
  }

  /** From a message with its length before it. */
  public static ArrowSchema ofMessage(byte[] framed) {
    ByteBuffer bytes = ByteBuffer.wrap(framed);
    Flat message =
        Flat.root(bytes.position(bytes.getInt(0) == Message.MARK ? Long.BYTES : Integer.BYTES));
    return new ArrowSchema(message.table(Message.HEADER), message.int16(Message.VERSION, 0));
  }

  public int size() {
    return fields.size();
  }
}
