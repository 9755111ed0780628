package dev.covey.internal.output;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * Where a run writes. Everything goes to a hidden directory beside the target, and {@link #publish}
 * moves it into place and writes _SUCCESS. Closing without that leaves the target as it was.
 */
public final class OutputDirectory implements AutoCloseable {
  private final Location target;
  private final Location work;
  private final Location staged;
  private final Claim claim;
  private final Replacement replacement;
  private final boolean overwrite;

  private OutputDirectory(Location target, Location work, Claim claim, boolean overwrite) {
    this.target = target;
    this.work = work;
    this.claim = claim;
    this.overwrite = overwrite;
    staged = work.child("staged-" + UUID.randomUUID());
    replacement = new Replacement(target, work);
  }

  /** Takes hold of the target. The inputs are paths that replacing it must not delete. */
  public static OutputDirectory open(Location given, boolean overwrite, List<String> inputs)
      throws IOException {
    Location target = new Location(given.files(), OverwriteRules.resolved(given.path()));
    Path parent = target.path().getParent();
    if (parent == null) {
      throw new InvalidInputException(
          "--output cannot be the root " + target + ". Name a directory below it.");
    }
    Location work =
        new Location(target.files(), parent).child("." + target.path().getName() + ".covey");
    OutputDirectory output = new OutputDirectory(target, work, claim(work, target), overwrite);
    try {
      output.replacement.recover();
      OverwriteRules.check(target, overwrite, inputs);
      return output;
    } catch (IOException | RuntimeException e) {
      output.close();
      throw e;
    }
  }

  private static Claim claim(Location work, Location target) {
    try {
      return Claim.take(work, target);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot write beside "
              + target
              + ": "
              + e.getMessage()
              + ". Choose an --output whose parent directory can be written.",
          e);
    }
  }

  /** The directory to write into. Its content becomes the target's. */
  public Location staged() {
    return staged;
  }

  public Location child(String name) {
    return staged.child(name);
  }

  public Location target() {
    return target;
  }

  public void publish() throws IOException {
    if (!claim.held()) {
      throw new IOException("Another run took over " + target + " while this one was stalled");
    }
    // The run may have taken hours, in which somebody may have put files there.
    OverwriteRules.check(target, overwrite, List.of());
    replacement.publish(staged);
  }

  @Override
  public void close() throws IOException {
    try (claim) {
      if (claim.held()) {
        replacement.recover();
      }
    }
    try {
      work.files().delete(work.path(), false);
    } catch (IOException notEmpty) {
      // Another run has claimed the output already.
    }
  }
}
