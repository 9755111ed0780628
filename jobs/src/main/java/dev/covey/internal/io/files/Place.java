package dev.covey.internal.io.files;

import dev.covey.internal.support.Location;
import dev.covey.internal.support.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Comparator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;

/**
 * Where in the input a row starts.
 *
 * @param offset in bytes
 * @param line from 1; 0 if unknown, as it is to a task that starts in the middle of a file
 */
public record Place(String file, long offset, long line) implements Serializable {

  public static final Comparator<Place> IN_READING_ORDER =
      Comparator.comparing(Place::file)
          .thenComparingLong(Place::offset)
          .thenComparingLong(Place::line);

  /** Beyond this, counting lines would keep the user waiting for a message. */
  private static final long MOST_BYTES_TO_COUNT = 2L << 30;

  /** This place with its line number, found by reading the file up to it if need be. */
  public Place withLine(Configuration configuration) {
    if (line > 0 || offset == 0 || offset > MOST_BYTES_TO_COUNT) {
      return this;
    }
    Location location = Location.of(file, configuration);
    try (InputStream in = location.files().open(location.path())) {
      LineReader reader = new LineReader(in);
      Text ignored = new Text();
      long lines = 1;
      for (long position = 0, read = 1; position < offset && read > 0; lines++) {
        read = reader.readLine(ignored, 0);
        position += read;
      }
      return new Place(file, offset, lines);
    } catch (IOException unreadable) {
      // The byte offset still finds the row.
      return this;
    }
  }

  /** A path as the user would type it. */
  static String shown(String file) {
    return Secrets.redact(file.replaceFirst("^file:/+", "/"));
  }

  @Override
  public String toString() {
    return shown(file) + (line > 0 ? ", line " + line : offset > 0 ? ", byte " + offset : "");
  }
}
