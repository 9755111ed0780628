package dev.covey.internal.report;

import dev.covey.internal.support.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The style sheet and scripts that every page holds. */
final class Assets {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/" + Version.ECHARTS + "/dist/echarts.min.js";

  private static final List<String> OWN_SCRIPTS =
      List.of("common.js", "scatter.js", "curves.js", "heatmaps.js", "trees.js", "draw.js");

  static final List<String> SCRIPTS =
      List.of(
          read(ECHARTS), OWN_SCRIPTS.stream().map(Assets::read).collect(Collectors.joining("\n")));

  static final String SCRIPT_HASHES =
      SCRIPTS.stream().map(Assets::hash).collect(Collectors.joining(" "));

  private Assets() {}

  /** Does nothing but have the scripts above read and hashed. */
  static void load() {}

  /** The source of a content security policy that lets this script run, and no other. */
  private static String hash(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  static String read(String name) {
    try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has made its line ends uniform.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
