package dev.covey.internal.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The versions that the build has filled in. */
public final class Version {
  /** The release that is running. */
  public static final String CURRENT = read("version");

  /** The ECharts in the jar, whose path holds its version. */
  public static final String ECHARTS = read("echarts");

  private Version() {}

  private static String read(String key) {
    try (InputStream in = Version.class.getResourceAsStream("/dev/covey/version.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty(key);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
