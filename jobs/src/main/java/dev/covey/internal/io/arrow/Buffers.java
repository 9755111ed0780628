package dev.covey.internal.io.arrow;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** Goes through the arrays of a record batch, which lie depth first. */
final class Buffers {
  private static final int LZ4 = 0;
  private static final long NOT_PACKED = -1;

  private final ArrowFile file;
  private final Message message;
  private final long[] nodes;
  private final long[] buffers;
  private final long[] viewBuffers;
  private int node;
  private int buffer;
  private int view;

  Buffers(ArrowFile file, Message message) {
    this.file = file;
    this.message = message;
    nodes = message.batch().longs(Message.NODES, 2);
    buffers = message.batch().longs(Message.BUFFERS, 2);
    viewBuffers = message.batch().longs(Message.VIEW_BUFFERS, 1);
  }

  /** Enters the next array, and returns its length. */
  int nextArray() {
    return Math.toIntExact(nodes[2 * node++]);
  }

  /** How many buffers the array that was entered has. To be asked once. */
  int count(ArrowField field, boolean coded) {
    ArrowType kind = coded ? ArrowType.INT : field.kind();
    return kind.buffers
        + switch (kind) {
          case BINARY_VIEW, TEXT_VIEW -> Math.toIntExact(viewBuffers[view++]);
          case UNION -> field.details().int16(0, 0);
          default -> 0;
        };
  }

  void skip(ArrowField field) {
    boolean coded = field.table().has(ArrowField.DICTIONARY);
    node++;
    buffer += count(field, coded);
    if (!coded) {
      field.children().forEach(this::skip);
    }
  }

  ByteBuffer next() throws IOException {
    ByteBuffer stored =
        file.split.read(file.in, message.body() + buffers[2 * buffer], buffers[2 * buffer + 1]);
    buffer++;
    boolean compressed = message.batch().has(Message.COMPRESSION) && stored.hasRemaining();
    long size = compressed ? stored.getLong() : NOT_PACKED;
    ByteBuffer bytes =
        size == NOT_PACKED
            ? stored.slice()
            : ByteBuffer.wrap(unpack(stored.array(), file.split.allocatable(size)));
    return bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  private byte[] unpack(byte[] stored, int size) throws IOException {
    byte[] bytes = new byte[size];
    int length = stored.length - Long.BYTES;
    long filled = 0;
    if (size > 0 && codec(message.batch()) == LZ4) {
      // The quicker library cannot read the linked blocks that Arrow writes.
      try (InputStream in =
          new FramedLZ4CompressorInputStream(
              new ByteArrayInputStream(stored, Long.BYTES, length))) {
        filled = in.readNBytes(bytes, 0, size);
      } catch (IOException damage) {
        throw new IllegalStateException("a buffer cannot be unpacked", damage);
      }
    } else if (size > 0) {
      filled = Zstd.decompressByteArray(bytes, 0, size, stored, Long.BYTES, length);
    }
    if (filled != size) {
      throw new EOFException();
    }
    return bytes;
  }

  static int codec(Flat batch) {
    return batch.table(Message.COMPRESSION).int8(0);
  }

  /** A new buffer in the form that those of a batch have. */
  static byte[] pack(byte[] bytes, Flat batch) throws IOException {
    if (!batch.has(Message.COMPRESSION) || bytes.length == 0) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.writeBytes(
        ByteBuffer.allocate(Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(bytes.length)
            .array());
    if (codec(batch) == LZ4) {
      try (OutputStream out =
          new LZ4FrameOutputStream(packed, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB)) {
        out.write(bytes);
      }
    } else {
      packed.writeBytes(Zstd.compress(bytes));
    }
    return packed.toByteArray();
  }
}
