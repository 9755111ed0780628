package dev.covey.internal.io.arrow;

import dev.covey.internal.io.typed.Split;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** An open file or stream of Arrow's. */
final class ArrowFile implements Closeable {
  static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);

  // In File.fbs's Footer.
  static final int SCHEMA = 1;
  static final int DICTIONARIES = 2;
  static final int BATCHES = 3;
  static final int LONGS_PER_BLOCK = 3;

  final Split split;
  final FSDataInputStream in;
  final boolean stream;
  final ArrowSchema schema;

  /** The record batches of the split, each after the dictionaries that hold for it. */
  final List<Message> messages = new ArrayList<>();

  static ArrowFile open(Split split, Configuration configuration) throws IOException {
    FSDataInputStream in = split.open(configuration);
    try {
      return new ArrowFile(split, in);
    } catch (IOException | RuntimeException failure) {
      try (in) {
        throw failure;
      }
    }
  }

  private ArrowFile(Split split, FSDataInputStream in) throws IOException {
    this.split = split;
    this.in = in;
    stream = !isMagic(0);
    schema = stream ? readStream() : readFile();
  }

  private boolean isMagic(long position) throws IOException {
    return Arrays.equals(split.read(in, position, MAGIC.length).array(), MAGIC);
  }

  private ArrowSchema readFile() throws IOException {
    long end = split.size() - MAGIC.length - Integer.BYTES;
    if (!isMagic(end + Integer.BYTES)) {
      throw new EOFException();
    }
    int length = split.read(in, end, Integer.BYTES).getInt();
    Flat footer = Flat.root(split.read(in, end - length, length));
    for (int kind : new int[] {DICTIONARIES, BATCHES}) {
      long[] blocks = footer.longs(kind, LONGS_PER_BLOCK);
      for (int block = 0; block < blocks.length / LONGS_PER_BLOCK; block++) {
        if (kind == DICTIONARIES || (block >= split.first() && block < split.end())) {
          messages.add(message(blocks[block * LONGS_PER_BLOCK]).orElseThrow(EOFException::new));
        }
      }
    }
    return new ArrowSchema(footer.table(SCHEMA), footer.int16(Message.VERSION, 0));
  }

  private ArrowSchema readStream() throws IOException {
    Message first = message(0).orElseThrow(EOFException::new);
    int batches = 0;
    for (Optional<Message> next = message(first.end());
        next.isPresent() && batches < split.end();
        next = message(next.get().end())) {
      if (!next.get().isBatch() || batches++ >= split.first()) {
        messages.add(next.get());
      }
    }
    return new ArrowSchema(first.header(), first.table().int16(Message.VERSION, 0));
  }

  /** Empty where a stream ends. */
  private Optional<Message> message(long start) throws IOException {
    long at = start;
    int length = Message.MARK;
    for (int word = 0; word < 2 && length == Message.MARK && start != split.size(); word++) {
      length = split.read(in, at, Integer.BYTES).getInt();
      at += Integer.BYTES;
    }
    if (length == 0 || start == split.size()) {
      return Optional.empty();
    }
    Message message = new Message(Flat.root(split.read(in, at, length)), start, at + length);
    if (message.end() < message.body() || message.end() > split.size()) {
      throw new EOFException();
    }
    return Optional.of(message);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
