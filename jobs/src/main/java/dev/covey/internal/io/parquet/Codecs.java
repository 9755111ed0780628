package dev.covey.internal.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ParquetDecodingException;
import org.xerial.snappy.Snappy;

/** Parquet's codecs, but Snappy from array to array: Hadoop's streams copy each page four times. */
record Codecs(CompressionCodecFactory usual) implements CompressionCodecFactory {
  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return usual.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.SNAPPY ? new SnappyPages() : usual.getDecompressor(codec);
  }

  @Override
  public void release() {
    usual.release();
  }

  /** Serves one column chunk. A page is good until the next is decompressed. */
  private static final class SnappyPages implements BytesInputDecompressor {
    private byte[] page = {};

    @Override
    public BytesInput decompress(BytesInput compressed, int size) throws IOException {
      page = page.length < size ? new byte[size] : page;
      uncompress(compressed.toByteBuffer(), size);
      return BytesInput.from(ByteBuffer.wrap(page, 0, size));
    }

    @Override
    public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size)
        throws IOException {
      output.put(
          decompress(BytesInput.from(input.slice(input.position(), compressedSize)), size)
              .toByteBuffer());
    }

    private void uncompress(ByteBuffer bytes, int size) throws IOException {
      if (size == 0) {
        return;
      }
      ByteBuffer in =
          bytes.hasArray() ? bytes : ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
      int from = in.arrayOffset() + in.position();
      // The native code trusts the length in the data, and would write past the array.
      if (Snappy.uncompressedLength(in.array(), from, in.remaining()) != size) {
        throw new ParquetDecodingException("A page is not of the size that its header gives");
      }
      Snappy.uncompress(in.array(), from, in.remaining(), page, 0);
    }

    @Override
    public void release() {
      // It holds nothing but an array.
    }
  }
}
