package dev.covey.internal.image;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Images;
import dev.covey.internal.job.Run;
import dev.covey.internal.support.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.apache.hadoop.security.AccessControlException;

/** Reads and writes whole image files on any of Hadoop's file systems. */
public final class ImageFiles {
  /** The length of the longest Java array, with some to spare. */
  private static final long MOST_BYTES = 2_000_000_000;

  private ImageFiles() {}

  public static Image readImage(Run run, String path) {
    Location file = Location.of(path, run.spark().hadoop());
    return run.during(
        Run.Phase.READ, () -> Images.decode(file.toString(), read(file), run.summary()::warn));
  }

  static byte[] read(Location file) throws IOException {
    if (!file.exists() || file.isDirectory()) {
      throw new InvalidInputException(
          file
              + (file.exists() ? " is a directory" : " does not exist")
              + ". Give the path of one image file.");
    }
    long length = file.files().getFileStatus(file.path()).getLen();
    if (length > MOST_BYTES) {
      throw new InvalidInputException(
          file + " is larger than the limit of 2 GB for an image. Crop it or scale it down.");
    }
    Budget.ofJvm().require(2.0 * length, "Reading " + file, "crop it or scale it down");
    try {
      return file.read();
    } catch (FileNotFoundException | AccessControlException refused) {
      throw new InvalidInputException(
          "Cannot open " + file + ". Check that you may read it.", refused);
    }
  }

  /** Encodes and writes a file, and returns its length. */
  static int write(Run run, Location file, Supplier<byte[]> content) {
    return run.during(
        Run.Phase.WRITE,
        () -> {
          byte[] bytes = content.get();
          try (OutputStream out = file.create()) {
            out.write(bytes);
          }
          return bytes.length;
        });
  }
}
