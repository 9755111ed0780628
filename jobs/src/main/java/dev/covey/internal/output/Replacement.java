package dev.covey.internal.output;

import dev.covey.internal.support.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Moves a staged result into place. On an object store a move copies file by file and can stop half
 * way, so markers record each step, and {@link #recover} undoes what a killed run began. An
 * existing target is emptied and not moved, since it may be a mount point or have its own rights.
 */
record Replacement(Location target, Location work) {
  static final String SUCCESS = "_SUCCESS";

  /** The earlier result is leaving the target, or has left it. */
  private static final String SETTING_ASIDE = "setting-aside";

  /** The entries that this marker lists belong to the new result, if they are in the target. */
  private static final String MOVING_IN = "moving-in";

  private static final String EARLIER = "earlier";

  /** Where markers wait for their turn. */
  private static final String READY = "ready";

  /** What a target holds, besides the work directory if that is inside it. */
  static List<String> entries(Location target) throws IOException {
    return target.list().stream().filter(name -> !name.equals(OutputDirectory.WORK)).toList();
  }

  /**
   * All that has to be written is written first. So a full disk cannot stop the exchange half way,
   * and while the target is not whole there are only a few renames to wait for.
   */
  void publish(Location staged) throws IOException {
    Location ready = work.child(READY);
    ready.child(MOVING_IN).write(String.join("\n", staged.list()));
    ready.child(SUCCESS).write("");
    if (target.child(SUCCESS).exists()) {
      work.files().mkdirs(work.child(EARLIER).path());
      work.child(SETTING_ASIDE).write("");
      remove(target.child(SUCCESS));
      move(target, work.child(EARLIER));
    }
    move(ready.child(MOVING_IN), work.child(MOVING_IN));
    move(staged, target);
    move(ready.child(SUCCESS), target.child(SUCCESS));
  }

  /** Brings back the earlier result unless the new one is complete, then clears the leftovers. */
  void recover() throws IOException {
    List<String> leftovers = work.list();
    if (leftovers.contains(MOVING_IN) && !target.child(SUCCESS).exists()) {
      List<String> moved =
          new String(work.child(MOVING_IN).read(), StandardCharsets.UTF_8).lines().toList();
      for (String name : entries(target)) {
        if (moved.contains(name)) {
          remove(target.child(name));
        }
      }
    }
    // The markers go before the rest: without them nothing here is ever moved back.
    remove(work.child(MOVING_IN));
    if (leftovers.contains(SETTING_ASIDE) && !target.child(SUCCESS).exists()) {
      move(work.child(EARLIER), target);
      target.child(SUCCESS).write("");
    }
    remove(work.child(SETTING_ASIDE));
    for (String name : leftovers) {
      if (!Claim.isClaim(name)) {
        remove(work.child(name));
      }
    }
  }

  /** A leftover would be taken for something that has been moved, so it must not stay unnoticed. */
  private static void remove(Location leftover) throws IOException {
    leftover.delete();
    if (leftover.exists()) {
      throw new IOException(
          "Cannot delete " + leftover + ". Delete it by hand, or choose another --output");
    }
  }

  /** Renames, or where the destination is partly there already, moves what it lacks. */
  private static void move(Location from, Location to) throws IOException {
    if (!from.exists()) {
      return;
    }
    if (!to.exists()) {
      if (!from.files().rename(from.path(), to.path())) {
        throw new IOException("Cannot move " + from + " to " + to);
      }
    } else if (from.isDirectory()) {
      for (String name : entries(from)) {
        move(from.child(name), to.child(name));
      }
    }
  }
}
