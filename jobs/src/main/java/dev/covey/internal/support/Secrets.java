package dev.covey.internal.support;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes credentials out of text that is about to be shown or stored: those that have the shape of
 * one, and those that this JVM was given, wherever a library's message may have put them.
 */
public final class Secrets {
  private static final String MASK = "***";
  private static final String WORDS =
      "secret|password|passwd|pwd|token|credential|signature|(?:access|account|api|private|encryption|sas)[._-]?key";

  /** In each, the first group stays and the second is the secret. */
  private static final List<Pattern> SHAPES =
      List.of(
          // scheme://user:password@host. A cloud key may hold a slash, but host:port/a@b is none.
          Pattern.compile(
              "(://[^\\s/:\"\\[]{0,256}:)(?!\\d{1,5}/)([^\\s@\"]{1,1024}(?:@[^\\s/@\"]{0,256}){0,8})(?=@)"),
          Pattern.compile("(https?://)([^\\s/:@\"]{1,1024})(?=@)"),
          Pattern.compile(
              "(?i)((?:[?&;]|%3F)(?:[\\w.-]{0,64}(?:"
                  + WORDS
                  + ")[\\w.-]{0,64}|sig|key)=)([^\\s&;\"']+)"),
          Pattern.compile(
              "(?i)((?:spark|fs)\\.[\\w.-]{0,128}(?:" + WORDS + ")[\\w.-]{0,128}=)([^\\s\"']+)"));

  private static final Pattern SECRET_KEY = Pattern.compile("(?i)" + WORDS);

  /** Settings that say where a secret is, or how it is used, and are needed in error messages. */
  private static final Pattern POINTER_KEY =
      Pattern.compile("(?i)(provider|type|enabled|path|file|endpoint|class)$");

  /** Masking a shorter value everywhere would garble ordinary words and numbers. */
  private static final int SHORTEST_KNOWN = 6;

  private static final Set<String> KNOWN = ConcurrentHashMap.newKeySet();

  private Secrets() {}

  public static String redact(String text) {
    String safe = text;
    for (String secret :
        KNOWN.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      safe = safe.replace(secret, MASK);
    }
    for (Pattern shape : SHAPES) {
      safe = shape.matcher(safe).replaceAll("$1" + MASK);
    }
    return safe;
  }

  /** Notes the secrets in a URI or a word of the command line. */
  public static void remember(String text) {
    for (Pattern shape : SHAPES) {
      for (Matcher match = shape.matcher(text); match.find(); ) {
        know(match.group(2));
      }
    }
  }

  /** Notes a Spark or Hadoop setting, if its name or its value says that it is secret. */
  public static void remember(String key, String value) {
    remember(value);
    if (SECRET_KEY.matcher(key).find() && !POINTER_KEY.matcher(key).find()) {
      know(value);
    }
  }

  /** Whether any secret has been noted. */
  public static boolean anyKnown() {
    return !KNOWN.isEmpty();
  }

  private static void know(String secret) {
    if (secret.length() >= SHORTEST_KNOWN) {
      KNOWN.add(secret);
    }
  }
}
