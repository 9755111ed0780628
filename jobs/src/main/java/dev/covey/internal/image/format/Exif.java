package dev.covey.internal.image.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/**
 * Turns a JPEG the way its camera recorded, as viewers do. ImageIO does not, and the output carries
 * no such tag.
 */
final class Exif {
  private static final int APP1 = 0xffe1;
  private static final int START_OF_SCAN = 0xffda;
  private static final int SIGNATURE = 0x45786966; // "Exif"
  private static final int ORIENTATION_TAG = 0x0112;
  private static final int ENTRY_BYTES = 12;
  private static final int UPRIGHT = 1;

  private Exif() {}

  static Image upright(Image stored, byte[] jpeg) {
    int orientation = orientation(ByteBuffer.wrap(jpeg));
    if (orientation <= UPRIGHT || orientation > 8) {
      return stored;
    }
    boolean transposed = orientation >= 5;
    boolean fromRight = orientation == 2 || orientation == 3 || orientation >= 7;
    boolean fromBottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Shape from = stored.shape();
    Shape to = transposed ? new Shape(from.height(), from.width(), 1, from.channels()) : from;
    IntToDoubleFunction samples =
        index -> {
          int pixel = index / to.channels();
          int x = transposed ? pixel / to.width() : pixel % to.width();
          int y = transposed ? pixel % to.width() : pixel / to.width();
          int source =
              (fromBottom ? from.height() - 1 - y : y) * from.width()
                  + (fromRight ? from.width() - 1 - x : x);
          return stored.sample(source, index % to.channels());
        };
    return new Image(to, samples, stored.bits(), stored.alpha(), null);
  }

  private static int orientation(ByteBuffer jpeg) {
    try {
      for (int at = 2; jpeg.getChar(at) != START_OF_SCAN; at += 2 + jpeg.getChar(at + 2)) {
        if (jpeg.getChar(at) == APP1 && jpeg.getInt(at + 4) == SIGNATURE) {
          return orientationInDirectory(jpeg.slice(at + 10, jpeg.getChar(at + 2) - 8));
        }
      }
      return UPRIGHT;
    } catch (IndexOutOfBoundsException e) {
      // The pixels have been decoded by now, and broken metadata is no reason to refuse them.
      return UPRIGHT;
    }
  }

  private static int orientationInDirectory(ByteBuffer tiff) {
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    for (int entry = 0; entry < tiff.getChar(directory); entry++) {
      int at = directory + 2 + ENTRY_BYTES * entry;
      if (tiff.getChar(at) == ORIENTATION_TAG) {
        return tiff.getChar(at + 8);
      }
    }
    return UPRIGHT;
  }
}
