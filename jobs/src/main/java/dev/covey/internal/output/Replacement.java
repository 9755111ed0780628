package dev.covey.internal.output;

import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.List;

/**
 * Moves a staged result into place. On an object store a move copies file by file and can stop half
 * way, so markers record each step, and {@link #recover} undoes what a killed run began.
 */
record Replacement(Location target, Location work) {
  static final String SUCCESS = "_SUCCESS";

  /** The earlier result is leaving the target, or has left it. */
  private static final String SETTING_ASIDE = "setting-aside";

  /** Whatever is in the target is part of the new result. */
  private static final String MOVING_IN = "moving-in";

  private static final String EARLIER = "earlier";

  void publish(Location staged) throws IOException {
    if (target.child(SUCCESS).exists()) {
      work.child(SETTING_ASIDE).write("");
      target.child(SUCCESS).delete();
      move(target, work.child(EARLIER));
    }
    work.child(MOVING_IN).write("");
    move(staged, target);
    target.child(SUCCESS).write("");
  }

  /** Brings back the earlier result unless the new one is complete, then clears the leftovers. */
  void recover() throws IOException {
    List<String> leftovers = work.list();
    if ((leftovers.contains(MOVING_IN) || leftovers.contains(SETTING_ASIDE))
        && !target.child(SUCCESS).exists()) {
      if (leftovers.contains(MOVING_IN)) {
        target.delete();
        work.child(MOVING_IN).delete();
      }
      if (leftovers.contains(SETTING_ASIDE)) {
        move(work.child(EARLIER), target);
        target.child(SUCCESS).write("");
      }
    }
    // The markers go first: without them nothing else here is ever moved back.
    work.child(MOVING_IN).delete();
    work.child(SETTING_ASIDE).delete();
    for (String name : leftovers) {
      if (!Claim.isClaim(name)) {
        work.child(name).delete();
      }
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
      for (String name : from.list()) {
        move(from.child(name), to.child(name));
      }
    }
  }
}
