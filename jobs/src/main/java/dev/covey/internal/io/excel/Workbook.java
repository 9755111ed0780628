package dev.covey.internal.io.excel;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.internal.support.Location;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** A workbook on this machine's disk, since an archive is read from its end. */
final class Workbook implements Closeable {
  private static final long MOST_BYTES = 2L << 30;

  /** Real sheets unpack to some 5 to 30 times their size. */
  private static final int GREATEST_RATIO = 100;

  private static final long BYTES_AT_ANY_RATIO = 32 << 20;

  /** What the parts other than the sheets take in memory, for each of their bytes. */
  private static final int MEMORY_PER_BYTE = 3;

  private final Location source;
  private final List<File> copies = new ArrayList<>();
  private File file;
  private @Nullable ReadableWorkbook content;

  Workbook(Location source, boolean isoDates) throws IOException {
    this.source = source;
    file = new File(source.path().toUri().getPath());
    try {
      if (!"file".equals(source.path().toUri().getScheme())) {
        try (InputStream in = source.files().open(source.path())) {
          Files.copy(in, newCopy().toPath(), StandardCopyOption.REPLACE_EXISTING);
        }
      }
      if (isoDates) {
        IsoDates.copyAsText(file, newCopy());
      }
    } catch (IOException problem) {
      close();
      throw problem;
    }
  }

  /** Makes a temporary file the one that is read. */
  private File newCopy() throws IOException {
    file = Files.createTempFile("covey", ".xlsx").toFile();
    copies.add(file);
    return file;
  }

  /** Refuses an archive that says it is too large, and then one that is larger than it says. */
  void checkSize() throws IOException {
    long limit = Math.min(MOST_BYTES, Math.max(BYTES_AT_ANY_RATIO, GREATEST_RATIO * file.length()));
    try (ZipFile archive = new ZipFile(file)) {
      List<? extends ZipEntry> entries = archive.stream().toList();
      double size = entries.stream().mapToDouble(ZipEntry::getSize).sum();
      if (size > limit) {
        throw new InvalidInputException(
            source
                + " unpacks to "
                + Budget.describe(size)
                + ", and the limit is "
                + Budget.describe((double) MOST_BYTES)
                + " or "
                + GREATEST_RATIO
                + " times the file's size. Save the sheet as CSV.");
      }
      if (archive.getEntry("xl/workbook.bin") != null
          || entries.stream().noneMatch(entry -> entry.getName().startsWith("xl/"))) {
        throw new InvalidInputException(
            source + " is an Office document but no xlsx workbook. Save it as xlsx or as CSV.");
      }
      Budget.ofJvm()
          .require(
              MEMORY_PER_BYTE
                  * entries.stream()
                      .filter(entry -> entry.getName().matches("(?i).*(strings|styles).*"))
                      .mapToDouble(ZipEntry::getSize)
                      .sum(),
              "The text of " + source,
              "save the sheet as CSV");
      for (ZipEntry entry : entries) {
        try (InputStream in = archive.getInputStream(entry)) {
          in.skipNBytes(entry.getSize());
          if (in.read() >= 0) {
            throw new InvalidInputException(
                source
                    + " unpacks to more than it says, which could pass the limit on its size. Save it again, or the sheet as CSV.");
          }
        }
      }
    }
  }

  ReadableWorkbook content() throws IOException {
    if (content == null) {
      content = new ReadableWorkbook(file, new ReadingOptions(true, true));
    }
    return content;
  }

  @Override
  public void close() throws IOException {
    try {
      if (content != null) {
        content.close();
      }
    } finally {
      for (File copy : copies) {
        Files.deleteIfExists(copy.toPath());
      }
    }
  }
}
