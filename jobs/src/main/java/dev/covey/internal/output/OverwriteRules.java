package dev.covey.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Decides whether a run may write to a path, and so replace what is there. */
final class OverwriteRules {
  private OverwriteRules() {}

  static void check(Location target, boolean overwrite, List<String> inputs) throws IOException {
    if (!target.exists()) {
      return;
    }
    if (!target.isDirectory()) {
      throw new InvalidInputException(
          "--output " + target + " is a file. Name a directory that does not exist yet.");
    }
    List<String> names = target.list();
    if (names.isEmpty()) {
      return;
    }
    if (!overwrite) {
      throw new InvalidInputException(
          "--output "
              + target
              + " exists already. Choose another, or pass --overwrite to replace an earlier result.");
    }
    for (String input : inputs) {
      if (holds(target, input)) {
        throw new InvalidInputException(
            "--overwrite would delete the input "
                + input
                + ", which is inside "
                + target
                + ". Choose another --output.");
      }
    }
    Set<String> ours = writtenByCovey(target);
    for (String name : names) {
      if (!ours.contains(name) && (ours.isEmpty() || !isLitter(name))) {
        throw new InvalidInputException(
            "--overwrite only replaces Covey's own results, and "
                + target
                + " holds '"
                + name
                + "', which is not part of a finished one. Move it away, or choose another --output.");
      }
    }
  }

  private static boolean isLitter(String name) {
    return name.endsWith(".crc") || name.equals(".DS_Store") || name.equals("Thumbs.db");
  }

  /** The entries that a finished run lists in its summary, or in its model if it is only that. */
  private static Set<String> writtenByCovey(Location target) throws IOException {
    Set<String> names = new HashSet<>();
    for (String manifest : List.of("summary.json", "model.json")) {
      if (target.child(Replacement.SUCCESS).exists() && target.child(manifest).exists()) {
        JsonNode document = parseOrNothing(target.child(manifest).read());
        if (document.has("coveyVersion")) {
          document.path("files").forEach(name -> names.add(name.asText()));
          names.addAll(List.of(manifest, Replacement.SUCCESS));
        }
      }
    }
    return names;
  }

  private static JsonNode parseOrNothing(byte[] text) {
    try {
      return Json.parse(text);
    } catch (IOException notOurs) {
      return Json.object();
    }
  }

  private static boolean holds(Location target, String input) throws IOException {
    Location pattern = Location.of(input, target.files().getConf());
    List<Path> paths = new ArrayList<>(List.of(pattern.path()));
    FileStatus[] matches = pattern.exists() ? null : pattern.files().globStatus(pattern.path());
    if (matches != null) {
      Arrays.stream(matches).forEach(match -> paths.add(match.getPath()));
    }
    for (Path path : paths) {
      if ((resolved(path) + "/").startsWith(target.path() + "/")) {
        return true;
      }
    }
    return false;
  }

  /** Follows local links, so that two names for one place compare equal. */
  static Path resolved(Path path) throws IOException {
    boolean local = "file".equals(path.toUri().getScheme());
    return local
        ? new Path("file", null, new File(path.toUri().getPath()).getCanonicalPath())
        : path;
  }
}
