package dev.covey.internal.io.parquet;

import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;

/** A page's levels of one kind, as runs. The library's encoder takes them one at a time. */
final class Levels {
  /** A run takes a count of at most five bytes, and a level of one. */
  private static final int MOST_BYTES_PER_RUN = 6;

  private byte[] runs = new byte[64];
  private int size;
  private int level;
  private int count;

  void add(int next, int times) {
    if (next != level && times > 0) {
      endRun();
      level = next;
    }
    count += times;
  }

  private void endRun() {
    if (count == 0) {
      return;
    }
    if (size + MOST_BYTES_PER_RUN > runs.length) {
      runs = Arrays.copyOf(runs, 2 * runs.length);
    }
    int header = count << 1;
    for (; header >>> 7 != 0; header >>>= 7) {
      runs[size++] = (byte) (header | 0x80);
    }
    runs[size++] = (byte) header;
    runs[size++] = (byte) level;
    count = 0;
  }

  /** The runs after their length, good until the next is added. It starts again. */
  BytesInput take() {
    endRun();
    BytesInput bytes = BytesInput.concat(BytesInput.fromInt(size), BytesInput.from(runs, 0, size));
    size = 0;
    return bytes;
  }
}
