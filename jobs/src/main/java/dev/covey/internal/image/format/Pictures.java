package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Reads PNG, JPEG and TIFF through ImageIO. The pages of a TIFF that are like its first form a
 * volume.
 */
final class Pictures {
  private static final int MAX_PAGES = Short.MAX_VALUE;

  private Pictures() {}

  static Image read(String file, byte[] bytes, String format, Consumer<String> warnings)
      throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          // The JPEG decoder only warns of missing data, and paints the rest grey.
          if (warning
              .toLowerCase(Locale.ROOT)
              .matches("(?s).*(truncated|premature end|bad huffman).*")) {
            throw Damage.of(file, "the decoder reports \"" + warning + "\"");
          }
        });
    int mostPages = format.equals("tiff") ? MAX_PAGES : 1;
    Differencing differencing = new Differencing(bytes, format.equals("tiff") ? mostPages : 0);
    try (ImageInputStream in = sized(differencing.bytes)) {
      reader.setInput(in, false, true);
      return read(file, reader, mostPages, differencing, warnings);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // ImageIO meets malformed input with unchecked exceptions of many kinds.
      if (String.valueOf(e.getMessage()).matches("(?s)Unsupported.*|.*Predictor.*")) {
        throw new InvalidInputException(
            "%s is a kind of %s that Java cannot decode (%s). Save it as a grey or RGB PNG."
                .formatted(file, format.toUpperCase(Locale.ROOT), e.getMessage()));
      }
      throw Damage.of(file, e);
    } finally {
      reader.dispose();
    }
  }

  private static Image read(
      String file,
      ImageReader reader,
      int mostPages,
      Differencing differencing,
      Consumer<String> warnings)
      throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    Shape.claimed(file, width, height, 1, 1);
    ImageTypeSpecifier type = typeOf(reader, 0);
    int channels = Samples.channels(type.getColorModel());
    int depth = 1;
    for (; depth < mostPages && hasPage(reader, depth); depth++) {
      if (reader.getWidth(depth) != width
          || reader.getHeight(depth) != height
          || !typeOf(reader, depth).equals(type)) {
        warnings.accept(
            Phrases.format(
                "Page %s of %s differs from the first in size or type, so only the pages"
                    + " before it were read.",
                depth + 1, file));
        break;
      }
    }
    Shape shape = Shape.claimed(file, width, height, depth, channels);
    List<BufferedImage> pages = new ArrayList<>();
    for (int page = 0; page < depth; page++) {
      // A TIFF's tiles are allocated whole, and can claim to be larger than the image.
      Shape.claimed(
          file,
          reader.getTileWidth(page),
          Math.min(
              reader.getTileHeight(page), reader.isImageTiled(page) ? Integer.MAX_VALUE : height),
          1,
          channels);
      pages.add(reader.read(page));
      differencing.undo(page, pages.get(page).getRaster(), reader.getTileWidth(page));
    }
    return Samples.of(shape, pages);
  }

  private static ImageTypeSpecifier typeOf(ImageReader reader, int page) throws IOException {
    var types = reader.getImageTypes(page);
    if (!types.hasNext()) {
      throw new IOException("Unsupported colour space");
    }
    return types.next();
  }

  /**
   * Counting the pages in one call would never end on a file whose last page points back to its
   * first.
   */
  private static boolean hasPage(ImageReader reader, int page) throws IOException {
    try {
      return reader.getWidth(page) > 0;
    } catch (IndexOutOfBoundsException e) {
      return false;
    }
  }

  /**
   * The TIFF decoder checks a header's offsets and counts only against a stream that knows its
   * length.
   */
  private static ImageInputStream sized(byte[] bytes) {
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      public long length() {
        return bytes.length;
      }
    };
  }
}
