package dev.covey.internal.support;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Hadoop's local file system, which without its native library starts a process for each chmod. */
public final class LocalFiles extends LocalFileSystem {
  private static final int SPECIAL_BITS = 0b111 << 9;

  /** Hadoop makes it by reflection. */
  public LocalFiles() {
    super(new Raw());
  }

  private static final class Raw extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      java.nio.file.Path file = pathToFile(path).toPath();
      // The command keeps a directory's set-group-id bit, which Java would clear.
      if (Path.WINDOWS
          || permission.getStickyBit()
          || ((int) Files.getAttribute(file, "unix:mode") & SPECIAL_BITS) != 0) {
        super.setPermission(path, permission);
      } else {
        Files.setAttribute(file, "unix:mode", (int) permission.toShort());
      }
    }
  }
}
