package dev.covey.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalFilesTest {
  @Test
  void setsPermissionsAsHadoopDoes(@TempDir java.nio.file.Path directory) throws IOException {
    try (LocalFiles files = new LocalFiles()) {
      files.initialize(URI.create("file:///"), new Configuration());
      java.nio.file.Path file = Files.createFile(directory.resolve("file"));

      files.setPermission(new org.apache.hadoop.fs.Path(file.toUri()), new FsPermission("640"));

      assertThat(Files.getPosixFilePermissions(file))
          .isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    }
  }
}
