package dev.covey.testing;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk as store://bucket/path, behaving as an object store: a directory is renamed by
 * copying its files one by one and then deleting them one by one. Any change can be made to fail.
 */
public final class ObjectStore extends RawLocalFileSystem {
  public static final String SETTING = "fs.store.impl";

  /** A system property: the JVM halts, as if killed, before a change that matches it. */
  public static final String HALT_AT = "store.haltAt";

  public static final int KILLED = 137;

  private static volatile Fault fault = change -> {};

  private URI uri;

  /** Sees each change, such as "create /a/b", before it is made. */
  public interface Fault {
    void before(String change) throws IOException;
  }

  /** The URI of a local path in this store, which the shared Spark is told about. */
  public static String uri(java.nio.file.Path local) {
    SharedSpark.context().hadoopConfiguration().set(SETTING, ObjectStore.class.getName());
    return "store://bucket" + local;
  }

  /** Runs some work with a fault in force. */
  public static <T> T with(Fault during, Callable<T> work) throws Exception {
    fault = during;
    try {
      return work.call();
    } finally {
      fault = change -> {};
    }
  }

  /** From the nth change that matches, every change fails: as if the process had died there. */
  public static Fault deathAt(String pattern, int nth) {
    AtomicInteger seen = new AtomicInteger();
    return change -> {
      if (seen.get() >= nth || (change.matches(pattern) && seen.incrementAndGet() >= nth)) {
        throw new IOException("The process is dead");
      }
    };
  }

  /** Writing to a file that matches fails as on a full local disk: with an Error. */
  public static Fault fullAt(String pattern) {
    return change -> {
      if (change.matches("write " + pattern)) {
        throw new Error(new IOException("No space left on device"));
      }
    };
  }

  private static void before(String action, Path path) throws IOException {
    String change = action + " " + path.toUri().getPath();
    if (change.matches(System.getProperty(HALT_AT, ""))) {
      Runtime.getRuntime().halt(KILLED);
    }
    fault.before(change);
  }

  @Override
  public void initialize(URI name, Configuration configuration) throws IOException {
    uri = URI.create("store://" + name.getRawAuthority());
    super.initialize(name, configuration);
  }

  @Override
  public URI getUri() {
    // The superclass asks while it is being built.
    return uri == null ? URI.create("store:///") : uri;
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public File pathToFile(Path path) {
    return new File(path.toUri().getPath());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(
        file.length(), file.isDirectory(), 1, 1 << 25, file.lastModified(), makeQualified(path));
  }

  /** Without Hadoop's native library, each call would start a process. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    return create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    before("create", path);
    OutputStream file = super.create(path, overwrite, buffer, copies, block, progress);
    try {
      before("write", path);
    } catch (IOException | Error e) {
      file.close();
      throw e;
    }
    return new FSDataOutputStream(file, null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    copy(from, to);
    return delete(from, true);
  }

  private void copy(Path from, Path to) throws IOException {
    if (pathToFile(from).isDirectory()) {
      for (FileStatus child : listStatus(from)) {
        copy(child.getPath(), new Path(to, child.getPath().getName()));
      }
    } else {
      before("copy", to);
      mkdirs(to.getParent());
      Files.copy(
          pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (recursive && pathToFile(path).isDirectory()) {
      for (FileStatus child : listStatus(path)) {
        delete(child.getPath(), true);
      }
    }
    before("delete", path);
    return super.delete(path, false);
  }
}
