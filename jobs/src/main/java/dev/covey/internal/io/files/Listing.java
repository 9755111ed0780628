package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** All the files that a path names: one file, a folder with what is below it, or a glob. */
final class Listing {
  static final Pattern GLOB_CHARACTER = Pattern.compile("[*?\\[\\]{}\\\\]");

  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
  private static final String SUMMARY = "summary.json";
  private static final String ASSIGNMENTS = "assignments";

  private final FileSystem system;
  private final Path path;
  private final boolean namesExtensions;
  private final Path root;
  private final TableLogs logs;
  private long uncommitted;
  private final List<InputFile> files = new ArrayList<>();

  /** The outputs of earlier runs that lie among the files. */
  private final List<Location> results = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();

  static Listing of(String input, Configuration configuration) {
    Location given = Location.of(input, configuration);
    try {
      return new Listing(isResult(given) ? assignmentsOf(given) : given, input);
    } catch (IOException problem) {
      throw new InvalidInputException(
          "Cannot open " + input + ": " + problem.getMessage() + ". Check --input.", problem);
    }
  }

  private Listing(Location location, String input) throws IOException {
    system = location.files();
    logs = new TableLogs(system);
    path = location.path();
    boolean glob = !location.exists();
    root = glob ? beforeWildcards(path) : location.isDirectory() ? path : path.getParent();
    List<FileStatus> named = glob ? matches(input) : List.of(system.getFileStatus(path));
    namesExtensions =
        path.getName().matches(".*\\{.*}[^*]*")
            && named.stream().noneMatch(FileStatus::isDirectory);
    for (FileStatus status : named) {
      collect(status);
    }
    if (uncommitted > 0) {
      String passedOver =
          Phrases.count(uncommitted, "file")
              + " in "
              + input
              + " that the streaming query which writes there has not committed";
      if (files.isEmpty()) {
        throw new InvalidInputException(
            "There is nothing to read but "
                + passedOver
                + ". Wait for its next batch, or copy the files elsewhere.");
      }
      warnings.add("Did not read " + passedOver + ".");
    }
    if (files.isEmpty()) {
      for (Location result : List.copyOf(results)) {
        collect(system.getFileStatus(assignmentsOf(result).path()));
      }
    } else if (!results.isEmpty()) {
      // Its assignments would bring every row a second time.
      warnings.add(
          "Did not read %s in %s, being the output of an earlier run."
              .formatted(Phrases.list(results.stream().map(Location::toString).toList()), input));
    }
  }

  /** The folder below which names such as {@code year=2024} become columns. */
  Path root() {
    return root;
  }

  List<InputFile> files() {
    return files;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Whether the files are all that is below {@link #root}, apart from hidden ones. */
  boolean wholeFolder() {
    return root.equals(path) && results.isEmpty() && !logs.sawSink();
  }

  /** Whether the user has chosen the files by a list of extensions, as in *.{csv,txt}. */
  boolean namesExtensions() {
    return namesExtensions;
  }

  private static boolean isResult(Location folder) throws IOException {
    return folder.isDirectory()
        && folder.child(SUMMARY).exists()
        && folder.child(ASSIGNMENTS).exists();
  }

  private static Location assignmentsOf(Location result) throws IOException {
    if (!result.child("_SUCCESS").exists()) {
      throw new InvalidInputException(
          result
              + " is the output of a run but has no _SUCCESS, so it may lack rows. Wait for that run"
              + " or repeat it, or give --input its assignments folder.");
    }
    return result.child(ASSIGNMENTS);
  }

  private static Path beforeWildcards(Path glob) {
    Path folder = glob;
    while (GLOB_CHARACTER.matcher(folder.toUri().getPath()).find()) {
      folder = folder.getParent();
    }
    return folder;
  }

  private List<FileStatus> matches(String input) throws IOException {
    if (root.equals(path)) {
      throw new InvalidInputException(
          input + " does not exist. Check --input; for a catalog table, add --format table.");
    }
    FileStatus[] matches;
    try {
      matches = system.globStatus(path);
    } catch (IllegalArgumentException colon) {
      throw new InvalidInputException(
          "Cannot match "
              + input
              + ": Hadoop's globs fail where a name holds a colon. Give --input the folder or the file.",
          colon);
    }
    if (matches == null || matches.length == 0) {
      throw new InvalidInputException("No file matches " + input + ". Check --input.");
    }
    return Arrays.stream(matches).filter(match -> !isHidden(match)).toList();
  }

  private void collect(FileStatus status) throws IOException {
    Path at = status.getPath();
    if (!status.isDirectory()) {
      InputFile file = new InputFile(at.toString(), status.getLen(), partition(at, root), null);
      if (logs.isUncommitted(file)) {
        uncommitted++;
      } else {
        files.add(file);
      }
      return;
    }
    FileStatus[] children = system.listStatus(at);
    List<String> names = Arrays.stream(children).map(child -> child.getPath().getName()).toList();
    logs.enter(at, names);
    if (names.contains(SUMMARY) && names.contains(ASSIGNMENTS)) {
      results.add(new Location(system, at));
      return;
    }
    for (FileStatus child : children) {
      if (!isHidden(child)) {
        collect(child);
      }
    }
  }

  private static boolean isHidden(FileStatus status) {
    String name = status.getPath().getName();
    return name.startsWith(".")
        || name.startsWith("~$")
        || name.endsWith("._COPYING_")
        || (name.startsWith("_") && !name.contains("="));
  }

  private static Map<String, String> partition(Path file, Path root) {
    String[] names = file.toUri().getPath().split("/", -1);
    Map<String, String> values = new LinkedHashMap<>();
    for (String folder : Arrays.asList(names).subList(root.depth() + 1, names.length - 1)) {
      int equals = folder.indexOf('=');
      if (equals > 0) {
        String value = folder.substring(equals + 1);
        values.put(
            unescape(folder.substring(0, equals)),
            value.equals(NULL_PARTITION) ? "" : unescape(value));
      }
    }
    return values;
  }

  /** Hive writes %XX for special characters, but a plus or a lone percent sign is itself. */
  static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
