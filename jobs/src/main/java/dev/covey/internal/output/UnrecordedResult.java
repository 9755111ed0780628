package dev.covey.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.io.parquet.Parquet;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * Tells what belongs to a result from before there was a {@link Manifest}. Such a result lists only
 * its top level, so its parts are known by their names and their rows.
 */
final class UnrecordedResult {
  /**
   * The first group is the same for all the parts of one write. Spark's own writer puts an id in
   * it.
   */
  private static final Pattern PART =
      Pattern.compile("part-\\d{5,}((-[-\\p{XDigit}]{36})-c\\d{3,}[.\\w]*|\\.csv|\\.parquet)");

  /** Beyond this, rows are only counted if some part is newer than the summary. */
  private static final long MOST_BYTES_ALWAYS_COUNTED = 1 << 28;

  private UnrecordedResult() {}

  /** The first path in a result, or in a model, that its run did not write. */
  static Optional<String> foreignEntry(Location directory) throws IOException {
    Location summary =
        directory.child(directory.child("summary.json").exists() ? "summary.json" : "model.json");
    JsonNode document = Manifest.parseOrNothing(summary);
    Set<String> ours = new HashSet<>(List.of(summary.path().getName(), Replacement.SUCCESS));
    document.path("files").forEach(name -> ours.add(name.asText()));
    for (String name : Replacement.entries(directory)) {
      Location entry = directory.child(name);
      if (!document.has("coveyVersion") || !(ours.contains(name) || Manifest.isLitter(name))) {
        return Optional.of(name);
      }
      if (entry.isDirectory()) {
        long rows = name.equals("assignments") ? document.at("/rows/read").asLong(-1) : -1;
        Optional<String> inside =
            name.equals("model") ? foreignEntry(entry) : foreignPart(entry, rows, summary);
        if (inside.isPresent()) {
          return Optional.of(name + "/" + inside.get());
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> foreignPart(Location directory, long rows, Location summary)
      throws IOException {
    List<FileStatus> parts =
        Stream.of(directory.files().listStatus(directory.path()))
            .filter(
                part -> !name(part).equals(Replacement.SUCCESS) && !Manifest.isLitter(name(part)))
            .sorted(
                Comparator.comparingLong(FileStatus::getModificationTime)
                    .thenComparing(UnrecordedResult::name))
            .toList();
    String write = "";
    for (FileStatus part : parts) {
      Matcher name = PART.matcher(name(part));
      String own = name.matches() ? Objects.requireNonNullElse(name.group(2), name.group(1)) : "";
      if (own.isEmpty() || part.isDirectory() || !(write.isEmpty() || write.equals(own))) {
        return Optional.of(name(part));
      }
      write = own;
    }
    if (rows < 0 || !write.startsWith(".")) {
      return Optional.empty();
    }
    FileStatus newest = parts.get(parts.size() - 1);
    boolean doubtful =
        newest.getModificationTime()
                > summary.files().getFileStatus(summary.path()).getModificationTime()
            || parts.stream().mapToLong(FileStatus::getLen).sum() <= MOST_BYTES_ALWAYS_COUNTED;
    long found = 0;
    for (FileStatus part : doubtful ? parts : List.<FileStatus>of()) {
      long own = rowsIn(directory.child(name(part)));
      found += own;
      if (own < 0 || found > rows) {
        return Optional.of(name(part));
      }
    }
    return Optional.empty();
  }

  private static String name(FileStatus file) {
    return file.getPath().getName();
  }

  /** Negative if it is no such file as Covey wrote. */
  private static long rowsIn(Location part) throws IOException {
    if (part.path().getName().endsWith(".parquet")) {
      try {
        return Parquet.rowsIn(part);
      } catch (RuntimeException notParquet) {
        return -1;
      }
    }
    long lines = 0;
    boolean quoted = false;
    try (InputStream in = part.files().open(part.path())) {
      byte[] bytes = new byte[1 << 16];
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        for (int at = 0; at < count; at++) {
          quoted ^= bytes[at] == '"';
          lines += bytes[at] == '\n' && !quoted ? 1 : 0;
        }
      }
    }
    return lines > 1 ? lines - 1 : -1;
  }
}
