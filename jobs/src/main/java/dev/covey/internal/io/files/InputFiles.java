package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files of the input: those of a {@link Listing} that hold the table.
 *
 * @param root the folder below which names such as {@code year=2024} become columns
 * @param files in the order of their paths; none is empty
 * @param wholeFolder whether they are all that Spark itself would find in {@code root}
 */
public record InputFiles(
    Path root, List<InputFile> files, boolean wholeFolder, List<String> warnings) {

  public static final Pattern GLOB_CHARACTER = Listing.GLOB_CHARACTER;

  private static final Set<String> PLAIN_EXTENSIONS = Set.of("", "txt", "dat", "data");

  /** The ends of names such as part.c000, rows.1 and rows.2024-01-31. */
  private static final Pattern SERIAL = Pattern.compile("c?\\d[\\d_-]*");

  /** Takes the format that the user has named, if any. */
  public static InputFiles find(
      String input, @Nullable Format format, Configuration configuration) {
    Listing listing = Listing.of(input, configuration);
    List<InputFile> filled =
        listing.files().stream()
            .filter(file -> file.length() > 0)
            .sorted(Comparator.comparing(InputFile::path))
            .distinct()
            .toList();
    if (filled.isEmpty()) {
      throw new InvalidInputException(
          listing.files().isEmpty()
              ? input + " has no files to read. Names that start with . or _ are passed over."
              : input
                  + " is empty. Check that the export that made it has finished, and that it is not a pipe: the input is read twice.");
    }
    String kept = kindToRead(filled, format);
    Map<Boolean, List<InputFile>> read =
        filled.stream()
            .collect(
                Collectors.partitioningBy(
                    file ->
                        kind(file).equals(kept)
                            || (listing.namesExtensions() && isText(kept) && isText(kind(file)))));
    List<InputFile> files = read.getOrDefault(true, List.of());
    List<String> others =
        read.getOrDefault(false, List.of()).stream()
            .map(file -> new Path(file.path()).getName())
            .toList();
    List<String> warnings = new ArrayList<>(listing.warnings());
    if (!others.isEmpty()) {
      warnings.add(
          "Did not read "
              + Phrases.names(others)
              + " in "
              + input
              + ", being of another kind than the rest. A glob in --input chooses the files.");
    }
    Path root = listing.root();
    boolean sparkFindsTheSame =
        listing.wholeFolder()
            && files.size() == listing.files().size()
            && files.stream()
                .allMatch(
                    file ->
                        new Path(file.path()).depth()
                            == root.depth() + 1 + file.partition().size());
    return new InputFiles(root, files, sparkFindsTheSame, warnings);
  }

  /** The columns that folder names add, outermost first. */
  public List<String> partitionColumns() {
    return files.stream().flatMap(file -> file.partition().keySet().stream()).distinct().toList();
  }

  /** Notes and scripts lie beside the data: the kind of table with most bytes is the data. */
  private static String kindToRead(List<InputFile> files, @Nullable Format format) {
    Map<String, Long> bytes = new LinkedHashMap<>();
    files.forEach(file -> bytes.merge(kind(file), file.length(), Long::sum));
    if (format != null && bytes.containsKey(format.toString())) {
      return format.toString();
    }
    // A name that says another format than the user does is no sign of the data.
    return bytes.entrySet().stream()
        .max(
            Comparator.comparing(
                    (Map.Entry<String, Long> kind) ->
                        format == null && Signatures.isTableExtension(kind.getKey()))
                .thenComparing(Map.Entry::getValue))
        .orElseThrow()
        .getKey();
  }

  /** Whether files of this kind may be delimited text, whose forms can be mixed. */
  private static boolean isText(String kind) {
    return kind.equals("csv") || !Signatures.isTableExtension(kind);
  }

  private static String kind(InputFile file) {
    String extension = file.extension();
    return switch (extension) {
      case "tsv", "tab", "psv" -> "csv";
      case "jsonl", "ndjson" -> "json";
      case "parq", "pq" -> "parquet";
      case "feather", "ipc", "arrows" -> "arrow";
      case "xlsm" -> "xlsx";
      default ->
          PLAIN_EXTENSIONS.contains(extension) || SERIAL.matcher(extension).matches()
              ? ""
              : extension;
    };
  }
}
