package dev.covey.internal.image.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The tags of a TIFF, or of a JPEG's Exif block, that ImageIO does not act on. */
final class TiffTags {
  static final int SAMPLE_BITS = 0x0102;
  static final int PHOTOMETRIC = 0x0106;
  static final int COMPRESSION = 0x0103;
  static final int ORIENTATION = 0x0112;
  static final int PREDICTOR = 0x013d;

  private static final int ENTRY_BYTES = 12;
  private static final int SHORT = 3;

  private final ByteBuffer tiff;

  /** Where each page's directory is. */
  private final List<Integer> pages = new ArrayList<>();

  TiffTags(ByteBuffer bytes, int mostPages) {
    tiff = bytes.slice();
    try {
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (int page = tiff.getInt(4);
          page > 0 && pages.size() < mostPages;
          page = tiff.getInt(page + Short.BYTES + ENTRY_BYTES * tiff.getChar(page))) {
        pages.add(page);
      }
    } catch (IndexOutOfBoundsException damage) {
      // The decoder judges whether the pixels can be read.
    }
  }

  int pages() {
    return pages.size();
  }

  /** The first value of a tag. */
  int get(int page, int tag, int otherwise) {
    int at = place(page, tag);
    return at < 0 ? otherwise : tiff.getChar(at);
  }

  void set(int page, int tag, int value) {
    tiff.putChar(place(page, tag), (char) value);
  }

  /** Where the low 16 bits of a tag's first value are, or -1. */
  private int place(int page, int tag) {
    try {
      for (int entry = 0; page < pages.size() && entry < tiff.getChar(pages.get(page)); entry++) {
        int at = pages.get(page) + Short.BYTES + ENTRY_BYTES * entry;
        if (tiff.getChar(at) == tag) {
          boolean narrow = tiff.getChar(at + 2) == SHORT;
          int value = tiff.getInt(at + 4) > (narrow ? 2 : 1) ? tiff.getInt(at + 8) : at + 8;
          return Objects.checkIndex(
              value + (narrow || tiff.order() == ByteOrder.LITTLE_ENDIAN ? 0 : Short.BYTES),
              tiff.limit() - 1);
        }
      }
      return -1;
    } catch (IndexOutOfBoundsException damage) {
      return -1;
    }
  }
}
