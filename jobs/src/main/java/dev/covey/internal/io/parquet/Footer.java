package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Split;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSDataInputStream;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocolUtil;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads and spells a file's {@code FileMetaData}. The numbers of fields are parquet.thrift's. */
final class Footer {
  static final int VERSION = 1;
  static final int SCHEMA = 2;
  static final int ROWS = 3;
  static final int GROUPS = 4;
  static final int KEYS = 5;
  static final int CREATED_BY = 6;
  static final int ORDERS = 7;
  static final int ENCRYPTION = 8;
  static final int KEY = 1;
  static final int VALUE = 2;
  static final int GROUP_COLUMNS = 1;
  static final int GROUP_BYTES = 2;
  static final int GROUP_ROWS = 3;
  static final int GROUP_OFFSET = 5;
  static final int GROUP_STORED_BYTES = 6;

  /** "PAR1". */
  static final int MAGIC = 0x31524150;

  private Footer() {}

  /** The footer without its row groups. Those of the split go to the visitor, one at a time. */
  static Struct read(Split split, FSDataInputStream in, Consumer<Struct> groups)
      throws IOException {
    ByteBuffer tail = split.read(in, split.size() - Long.BYTES, Long.BYTES);
    int length = tail.getInt();
    if (tail.getInt() != MAGIC) {
      throw new IllegalStateException(
          "it is not a Parquet file, since it does not end as one does");
    }
    byte[] bytes = split.read(in, split.size() - Long.BYTES - length, length).array();
    try {
      TProtocol protocol =
          new TCompactProtocol(
              new TIOStreamTransport(new ByteArrayInputStream(bytes)), length, length);
      return Struct.read(protocol, field -> field == GROUPS && visit(protocol, split, groups), 0);
    } catch (TException damage) {
      throw new IllegalStateException("its footer is damaged", damage);
    }
  }

  private static boolean visit(TProtocol protocol, Split split, Consumer<Struct> groups)
      throws TException {
    int count = protocol.readListBegin().size;
    for (int group = 0; group < count; group++) {
      if (group >= split.first() && group < split.end()) {
        groups.accept(Struct.read(protocol));
      } else {
        TProtocolUtil.skip(protocol, Struct.STRUCT);
      }
    }
    protocol.readListEnd();
    return true;
  }

  /** The row groups of a split that have rows. */
  static List<Struct> groups(Split split, FSDataInputStream in) throws IOException {
    List<Struct> groups = new ArrayList<>();
    read(split, in, groups::add);
    groups.removeIf(group -> group.number(GROUP_ROWS) == 0);
    return groups;
  }

  static Map<String, String> keys(Struct footer) {
    Map<String, String> keys = new TreeMap<>();
    footer.structs(KEYS).forEach(pair -> keys.put(pair.text(KEY), pair.text(VALUE)));
    return keys;
  }

  static List<Struct> pairs(Map<String, String> keys) {
    return keys.entrySet().stream()
        .map(pair -> new Struct().set(KEY, pair.getKey()).set(VALUE, pair.getValue()))
        .toList();
  }

  static byte[] bytes(Struct footer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      footer.write(new TCompactProtocol(new TIOStreamTransport(bytes)));
    } catch (TException impossible) {
      throw new IOException(impossible);
    }
    return bytes.toByteArray();
  }
}
