package dev.covey.internal.io.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Dealer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Copies record batches byte for byte, each with the added arrays after its own. */
final class ArrowPart {
  private final ArrowFile file;
  private final Additions additions;
  private final FSDataOutputStream out;

  // For the footer: where each message begins, and the lengths of its two parts.
  private final LongStream.Builder dictionaries = LongStream.builder();
  private final LongStream.Builder batches = LongStream.builder();

  ArrowPart(ArrowFile file, Additions additions, OutputStream target) {
    this.file = file;
    this.additions = additions;
    out = new FSDataOutputStream(new BufferedOutputStream(target), null);
  }

  void write(Dealer dealer) throws IOException {
    if (!file.stream) {
      out.write(ArrowFile.MAGIC);
      pad();
    }
    out.write(fields().message(file.schema, additions.appended()));
    for (Message message : file.messages) {
      if (message.isBatch()) {
        writeBatch(message, dealer);
      } else {
        dictionaries
            .add(out.getPos())
            .add(message.body() - message.start())
            .add(message.end() - message.body());
        copy(message.start(), message.end());
      }
    }
    out.writeInt(Message.MARK);
    out.writeInt(0);
    if (!file.stream) {
      writeFooter();
    }
    out.flush();
  }

  private SchemaBuilder fields() {
    SchemaBuilder schema = new SchemaBuilder();
    IntStream.range(0, file.schema.size()).forEach(field -> schema.copy(file.schema, field));
    additions.appended().forEach(schema::add);
    return schema;
  }

  private void writeBatch(Message message, Dealer dealer) throws IOException {
    Flat batch = message.batch();
    int rows = Math.toIntExact(batch.int64(Message.ROWS));
    NewArrays arrays = new NewArrays();
    Iterator<List<@Nullable Object>> cells = additions.cells(file.split, rows, dealer).iterator();
    additions.appended().forEach(field -> arrays.add(field.dataType(), cells.next()));
    long length = Message.padded(message.end() - message.body());
    List<byte[]> packed = new ArrayList<>();
    LongStream.Builder places = LongStream.builder();
    for (byte[] buffer : arrays.buffers) {
      byte[] bytes = Buffers.pack(buffer, batch);
      packed.add(bytes);
      places.add(length).add(bytes.length);
      length += Message.padded(bytes.length);
    }
    byte[] header = header(batch, arrays.nodes.build(), places.build(), length);
    batches.add(out.getPos()).add(header.length).add(length);
    out.write(header);
    copy(message.body(), message.end());
    for (byte[] bytes : packed) {
      out.write(bytes);
      pad();
    }
  }

  private byte[] header(Flat batch, LongStream newNodes, LongStream newBuffers, long length) {
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int nodes =
        vector(
            builder, LongStream.concat(LongStream.of(batch.longs(Message.NODES, 2)), newNodes), 2);
    int buffers =
        vector(
            builder,
            LongStream.concat(LongStream.of(batch.longs(Message.BUFFERS, 2)), newBuffers),
            2);
    int views =
        batch.has(Message.VIEW_BUFFERS)
            ? vector(builder, LongStream.of(batch.longs(Message.VIEW_BUFFERS, 1)), 1)
            : 0;
    int compression = 0;
    if (batch.has(Message.COMPRESSION)) {
      builder.startTable(1);
      builder.addByte(0, (byte) Buffers.codec(batch), 0);
      compression = builder.endTable();
    }
    builder.startTable(Message.VIEW_BUFFERS + 1);
    builder.addLong(Message.ROWS, batch.int64(Message.ROWS), 0);
    builder.addOffset(Message.NODES, nodes, 0);
    builder.addOffset(Message.BUFFERS, buffers, 0);
    builder.addOffset(Message.COMPRESSION, compression, 0);
    builder.addOffset(Message.VIEW_BUFFERS, views, 0);
    return Message.framed(builder, file.schema.version, Message.BATCH, builder.endTable(), length);
  }

  private void writeFooter() throws IOException {
    SchemaBuilder fields = fields();
    FlatBufferBuilder builder = fields.builder;
    int schema = fields.schema(file.schema, additions.appended());
    int ofDictionaries = vector(builder, dictionaries.build(), ArrowFile.LONGS_PER_BLOCK);
    int ofBatches = vector(builder, batches.build(), ArrowFile.LONGS_PER_BLOCK);
    builder.startTable(ArrowFile.BATCHES + 1);
    builder.addOffset(ArrowFile.SCHEMA, schema, 0);
    builder.addOffset(ArrowFile.DICTIONARIES, ofDictionaries, 0);
    builder.addOffset(ArrowFile.BATCHES, ofBatches, 0);
    builder.addShort(Message.VERSION, (short) file.schema.version, 0);
    builder.finish(builder.endTable());
    byte[] footer = builder.sizedByteArray();
    out.write(footer);
    out.writeInt(Integer.reverseBytes(footer.length));
    out.write(ArrowFile.MAGIC);
  }

  private static int vector(FlatBufferBuilder builder, LongStream numbers, int perElement) {
    long[] values = numbers.toArray();
    builder.startVector(perElement * Long.BYTES, values.length / perElement, Long.BYTES);
    for (int at = values.length - 1; at >= 0; at--) {
      builder.putLong(values[at]);
    }
    return builder.endVector();
  }

  private void copy(long from, long to) throws IOException {
    file.in.seek(from);
    IOUtils.copyBytes(file.in, out, to - from, false);
    pad();
  }

  private void pad() throws IOException {
    out.write(new byte[(int) (Message.padded(out.getPos()) - out.getPos())]);
  }
}
