package dev.covey.internal.io.excel;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Cells of the type "d", which hold a date in ISO 8601. The library reads them only as text. */
final class IsoDates {
  private static final byte[] BEFORE_TYPE = " t=\"".getBytes(StandardCharsets.US_ASCII);

  private IsoDates() {}

  static boolean caused(RuntimeException failure) {
    return String.valueOf(failure.getMessage()).endsWith("cell type : d");
  }

  /** Copies a workbook, with such cells marked as text. */
  static void copyAsText(File from, File to) throws IOException {
    try (ZipFile archive = new ZipFile(from);
        ZipOutputStream copy = new ZipOutputStream(Files.newOutputStream(to.toPath()))) {
      copy.setLevel(Deflater.BEST_SPEED);
      OutputStream out = new BufferedOutputStream(copy);
      for (ZipEntry entry : Collections.list(archive.entries())) {
        copy.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = new BufferedInputStream(archive.getInputStream(entry))) {
          retype(in, out);
        }
        out.flush();
      }
    }
  }

  private static void retype(InputStream in, OutputStream out) throws IOException {
    boolean inTag = false;
    int matched = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      inTag = next == '<' || (inTag && next != '>');
      boolean atType = matched == BEFORE_TYPE.length;
      if (atType && next == 'd') {
        out.write("str".getBytes(StandardCharsets.US_ASCII));
      } else {
        out.write(next);
      }
      matched =
          inTag && !atType && next == BEFORE_TYPE[matched]
              ? matched + 1
              : next == ' ' && inTag ? 1 : 0;
    }
  }
}
