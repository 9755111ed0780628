package dev.covey.internal.spark;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.spark.SparkConf;
import org.apache.spark.io.CompressionCodec;

/**
 * Stands in for compression on one machine, where numbers hardly shrink and no network is spared.
 * With no codec at all, Spark reads its shuffle files a kilobyte at a time.
 */
public final class BufferingCodec implements CompressionCodec {
  private static final int BYTES = 1 << 16;

  /** Spark looks for this constructor. */
  public BufferingCodec(SparkConf unused) {}

  @Override
  public OutputStream compressedOutputStream(OutputStream stream) {
    return new BufferedOutputStream(stream, BYTES);
  }

  @Override
  public InputStream compressedInputStream(InputStream stream) {
    return new BufferedInputStream(stream, BYTES);
  }
}
