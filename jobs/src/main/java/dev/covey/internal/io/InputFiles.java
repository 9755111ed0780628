package dev.covey.internal.io;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that a path names: one file, a folder with all that is below it, or a glob.
 *
 * @param root the folder below which names such as {@code year=2024} become columns
 * @param files in the order of their paths; none is empty
 * @param wholeFolder whether they are all that Spark itself would find in {@code root}
 */
record InputFiles(Path root, List<InputFile> files, boolean wholeFolder, List<String> warnings) {

  static final Pattern GLOB_CHARACTER = Pattern.compile("[*?\\[\\]{}\\\\]");

  /** Their folders hold deleted and replaced rows too, which only their logs tell apart. */
  private static final Map<String, String> LAKE_LOGS =
      Map.of("_delta_log", "Delta Lake", ".hoodie", "Hudi", "version-hint.text", "Iceberg");

  private static final Set<String> PLAIN_EXTENSIONS = Set.of("", "txt", "dat", "data");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  /** Takes the format that the user has named, if any. */
  static InputFiles find(String input, @Nullable Format format, Configuration configuration) {
    Location location = Location.of(input, configuration);
    FileSystem system = location.files();
    try {
      Path path = isRunOutput(location) ? location.child("assignments").path() : location.path();
      List<InputFile> found = new ArrayList<>();
      if (!system.exists(path)) {
        return tablesAmong(found, collectMatches(system, path, input, found), false, input, format);
      }
      FileStatus status = system.getFileStatus(path);
      Path root = status.isDirectory() ? path : path.getParent();
      collect(system, status, root, found);
      return tablesAmong(found, root, status.isDirectory(), input, format);
    } catch (IOException problem) {
      throw new InvalidInputException(
          "Cannot open " + input + ": " + problem.getMessage() + ". Check --input.", problem);
    }
  }

  /** The columns that folder names add, outermost first. */
  List<String> partitionColumns() {
    return files.stream().flatMap(file -> file.partition().keySet().stream()).distinct().toList();
  }

  private static boolean isRunOutput(Location location) throws IOException {
    return location.isDirectory()
        && location.child("summary.json").exists()
        && location.child("assignments").exists();
  }

  /** Returns the last folder before the glob's first wildcard. */
  private static Path collectMatches(
      FileSystem system, Path glob, String input, List<InputFile> found) throws IOException {
    Path root = glob;
    while (GLOB_CHARACTER.matcher(root.toUri().getPath()).find()) {
      root = root.getParent();
    }
    FileStatus[] matches = system.globStatus(glob);
    if (matches == null || matches.length == 0) {
      throw new InvalidInputException(
          root.equals(glob)
              ? input + " does not exist. Check --input; for a catalog table, add --format table."
              : "No file matches " + input + ". Check --input.");
    }
    for (FileStatus match : matches) {
      if (!isHidden(match)) {
        collect(system, match, root, found);
      }
    }
    return root;
  }

  private static void collect(
      FileSystem system, FileStatus status, Path root, List<InputFile> found) throws IOException {
    if (!status.isDirectory()) {
      Path path = status.getPath();
      found.add(new InputFile(path.toString(), status.getLen(), partition(path, root)));
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      String name = child.getPath().getName();
      String lake = name.endsWith(".metadata.json") ? "Iceberg" : LAKE_LOGS.get(name);
      if (lake != null) {
        throw new InvalidInputException(
            Place.shown(root.toString())
                + " holds a table of "
                + lake
                + ", whose files include rows that have been deleted. Read it through Spark's"
                + " catalog: --format table --input NAME.");
      }
      if (!isHidden(child)) {
        collect(system, child, root, found);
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
  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** Leaves out the notes and scripts that lie beside the data: the kind with most bytes stays. */
  private static InputFiles tablesAmong(
      List<InputFile> found, Path root, boolean folder, String input, @Nullable Format format) {
    List<InputFile> filled =
        found.stream()
            .filter(file -> file.length() > 0)
            .sorted(Comparator.comparing(InputFile::path))
            .distinct()
            .toList();
    if (filled.isEmpty()) {
      throw new InvalidInputException(
          input
              + " is empty. Check that the export that made it has finished, and that it is not a pipe: the input is read twice.");
    }
    boolean named = filled.stream().anyMatch(file -> Signatures.isTableExtension(file.extension()));
    Map<String, Long> bytes = new LinkedHashMap<>();
    for (InputFile file : filled) {
      if (!named || Signatures.isTableExtension(file.extension())) {
        bytes.merge(kind(file), file.length(), Long::sum);
      }
    }
    String kept =
        bytes.containsKey(String.valueOf(format))
            ? String.valueOf(format)
            : bytes.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    List<InputFile> files = filled.stream().filter(file -> kind(file).equals(kept)).toList();
    List<String> others =
        filled.stream()
            .filter(file -> !kind(file).equals(kept))
            .map(file -> new Path(file.path()).getName())
            .toList();
    List<String> warnings =
        others.isEmpty()
            ? List.of()
            : List.of(
                "Did not read "
                    + Phrases.names(others)
                    + " in "
                    + input
                    + ", being of another kind than the rest. A glob in --input chooses the files.");
    boolean sparkFindsTheSame =
        files.size() == found.size()
            && files.stream()
                .allMatch(
                    file ->
                        new Path(file.path()).depth()
                            == root.depth() + 1 + file.partition().size());
    return new InputFiles(root, files, folder && sparkFindsTheSame, warnings);
  }

  private static String kind(InputFile file) {
    String extension = file.extension();
    return switch (extension) {
      case "tsv", "tab", "psv" -> "csv";
      case "jsonl", "ndjson" -> "json";
      case "parq", "pq" -> "parquet";
      default ->
          PLAIN_EXTENSIONS.contains(extension) || extension.matches("c?\\d+") ? "" : extension;
    };
  }
}
