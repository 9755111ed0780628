package dev.covey.internal.io.parquet;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.parquet.bytes.ByteBufferAllocator;

/**
 * Reads each row group into the buffers of the one before. New ones would outlive a collection of
 * garbage, and be copied in it.
 */
final class GroupBuffers implements ByteBufferAllocator {
  private final Deque<byte[]> free = new ArrayDeque<>();
  private final Deque<byte[]> lent = new ArrayDeque<>();

  /** Takes back every buffer. Those that were not used again are dropped. */
  void reclaim() {
    free.clear();
    free.addAll(lent);
    lent.clear();
  }

  @Override
  public ByteBuffer allocate(int size) {
    byte[] bytes = free.poll();
    if (bytes == null || bytes.length < size) {
      bytes = new byte[size];
    }
    lent.add(bytes);
    return ByteBuffer.wrap(bytes, 0, size).slice();
  }

  @Override
  public void release(ByteBuffer buffer) {
    // Older Parquet releases nothing, so reclaim does it for all.
  }

  @Override
  public boolean isDirect() {
    return false;
  }
}
