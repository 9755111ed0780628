package dev.covey.internal.image.format;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;

/**
 * Turns a JPEG or a TIFF the way its maker recorded, as viewers do. ImageIO does not, and the
 * output carries no such tag.
 */
final class Exif {
  private static final int APP1 = 0xffe1;
  private static final int START_OF_SCAN = 0xffda;
  private static final int SIGNATURE = 0x45786966; // "Exif"

  private static final int UPRIGHT = 1;

  private Exif() {}

  static Image uprightJpeg(Image stored, byte[] jpeg) {
    return upright(stored, orientation(ByteBuffer.wrap(jpeg)));
  }

  static Image uprightTiff(Image stored, byte[] tiff) {
    return upright(stored, orientationInDirectory(ByteBuffer.wrap(tiff)));
  }

  private static Image upright(Image stored, int orientation) {
    if (orientation <= UPRIGHT || orientation > 8) {
      return stored;
    }
    boolean transposed = orientation >= 5;
    boolean fromRight = orientation == 2 || orientation == 3 || orientation >= 7;
    boolean fromBottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Shape from = stored.shape();
    Shape to =
        transposed ? new Shape(from.height(), from.width(), from.depth(), from.channels()) : from;
    int area = from.width() * from.height();
    IntToDoubleFunction samples =
        index -> {
          int pixel = index / to.channels() % area;
          int page = index / to.channels() / area;
          int x = transposed ? pixel / to.width() : pixel % to.width();
          int y = transposed ? pixel % to.width() : pixel / to.width();
          int source =
              (fromBottom ? from.height() - 1 - y : y) * from.width()
                  + (fromRight ? from.width() - 1 - x : x);
          return stored.sample(page * area + source, index % to.channels());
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
    return new TiffTags(tiff, 1).get(0, TiffTags.ORIENTATION, UPRIGHT);
  }
}
