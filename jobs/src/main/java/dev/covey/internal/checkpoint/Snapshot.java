package dev.covey.internal.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * One checkpoint file. In order, big-endian: a mark, the format version, the origin as JSON, the
 * start, each fit's arrays of doubles, and a CRC-32 of all that. Every list is led by its length.
 *
 * @param origin the data and options that the fits were built from
 * @param start the {@link Fingerprints#ofStates fingerprint} of the fits before their first pass
 */
record Snapshot(JsonNode origin, double[] start, List<double[][]> states) {
  private static final int MARK = 0x43564350; // "CVCP"
  private static final int FORMAT_VERSION = 1;
  private static final int FRAME_BYTES = 3 * Integer.BYTES;

  void write(Location file) throws IOException {
    CRC32 sum = new CRC32();
    try (OutputStream raw = file.create()) {
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(raw, sum)));
      out.writeInt(MARK);
      out.writeInt(FORMAT_VERSION);
      byte[] json = Json.print(origin).getBytes(StandardCharsets.UTF_8);
      out.writeInt(json.length);
      out.write(json);
      writeArray(start, out);
      out.writeInt(states.size());
      for (double[][] state : states) {
        out.writeInt(state.length);
        for (double[] array : state) {
          writeArray(array, out);
        }
      }
      out.flush();
      out.writeInt((int) sum.getValue());
      out.flush();
    }
  }

  /**
   * Empty if the file is damaged, as it is when a run is killed while writing it. One in a newer
   * format has no origin and no states.
   */
  static Optional<Snapshot> read(Location file) throws IOException {
    if (!isWhole(file)) {
      return Optional.empty();
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(file.files().open(file.path())))) {
      if (in.readInt() != MARK || in.readInt() != FORMAT_VERSION) {
        return Optional.of(new Snapshot(Json.object(), new double[0], List.of()));
      }
      JsonNode origin = Json.parse(in.readNBytes(in.readInt()));
      double[] start = readArray(in);
      List<double[][]> states = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        double[][] state = new double[in.readInt()][];
        for (int array = 0; array < state.length; array++) {
          state[array] = readArray(in);
        }
        states.add(state);
      }
      return Optional.of(new Snapshot(origin, start, states));
    }
  }

  /** Checked before anything is parsed, so that a damaged length allocates nothing. */
  private static boolean isWhole(Location file) throws IOException {
    long length = file.files().getFileStatus(file.path()).getLen();
    if (length < FRAME_BYTES) {
      return false;
    }
    CRC32 sum = new CRC32();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(file.files().open(file.path())), sum))) {
      in.skipNBytes(length - Integer.BYTES);
      return (int) sum.getValue() == in.readInt();
    }
  }

  private static void writeArray(double[] array, DataOutputStream out) throws IOException {
    out.writeInt(array.length);
    for (double value : array) {
      out.writeDouble(value);
    }
  }

  private static double[] readArray(DataInputStream in) throws IOException {
    double[] array = new double[in.readInt()];
    for (int at = 0; at < array.length; at++) {
      array[at] = in.readDouble();
    }
    return array;
  }
}
