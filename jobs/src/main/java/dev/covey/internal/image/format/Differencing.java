package dev.covey.internal.image.format;

import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * TIFF's horizontal predictor, which ImageIO undoes only for 8 bits. For deeper samples it is
 * hidden from the decoder, and undone on what that returns.
 */
final class Differencing {
  private static final int NONE = 1;
  private static final int HORIZONTAL = 2;
  private static final int WHITE_IS_ZERO = 0;

  /** LZW and both numbers of Deflate. Under the others the tag means nothing. */
  private static final Set<Integer> COMPRESSIONS = Set.of(5, 8, 32_946);

  private final TiffTags tags;

  /** The file for the decoder. */
  final byte[] bytes;

  Differencing(byte[] file, int mostPages) {
    tags = new TiffTags(ByteBuffer.wrap(file), mostPages);
    int[] pages = IntStream.range(0, tags.pages()).filter(this::applies).toArray();
    bytes = pages.length == 0 ? file : file.clone();
    TiffTags hidden = new TiffTags(ByteBuffer.wrap(bytes), mostPages);
    Arrays.stream(pages).forEach(page -> hidden.set(page, TiffTags.PREDICTOR, NONE));
  }

  private boolean applies(int page) {
    return tags.get(page, TiffTags.PREDICTOR, NONE) == HORIZONTAL
        && Set.of(Short.SIZE, Integer.SIZE).contains(tags.get(page, TiffTags.SAMPLE_BITS, 1))
        && COMPRESSIONS.contains(tags.get(page, TiffTags.COMPRESSION, 1));
  }

  /** The differences start again in each tile. Sums wrap around as the raster stores them. */
  void undo(int page, WritableRaster raster, int tileWidth) throws IOException {
    if (!applies(page)) {
      return;
    }
    int type = raster.getTransferType();
    boolean inverted = tags.get(page, TiffTags.PHOTOMETRIC, 1) == WHITE_IS_ZERO;
    if (type == DataBuffer.TYPE_FLOAT || (inverted && type != DataBuffer.TYPE_USHORT)) {
      throw new IOException("Unsupported predictor for such samples");
    }
    int bands = raster.getNumBands();
    int[] line = new int[raster.getWidth() * bands];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, raster.getWidth(), 1, line);
      for (int at = bands; at < line.length; at++) {
        if (at / bands % tileWidth != 0) {
          line[at] = line[at - bands] + line[at] + (inverted ? 1 : 0);
        }
      }
      raster.setPixels(0, y, raster.getWidth(), 1, line);
    }
  }
}
