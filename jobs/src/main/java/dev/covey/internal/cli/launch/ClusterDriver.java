package dev.covey.internal.cli.launch;

import dev.covey.internal.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.output.TeeOutputStream;

/**
 * The entry point in cluster mode: runs a command, and leaves a {@link Receipt} for the launcher.
 */
public final class ClusterDriver {
  private ClusterDriver() {}

  /** Takes the output directory, the launcher's ticket, and then the command line. */
  public static void main(String[] args) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Arrays.copyOfRange(args, 2, args.length),
            copying(System.out, out),
            copying(System.err, err));
    new Receipt(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8))
        .write(Receipt.location(args[0], args[1]));
    Main.exit(status);
  }

  private static PrintStream copying(PrintStream stream, OutputStream copy) {
    return new PrintStream(new TeeOutputStream(stream, copy), true, StandardCharsets.UTF_8);
  }
}
