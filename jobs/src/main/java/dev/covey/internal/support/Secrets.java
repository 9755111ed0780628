package dev.covey.internal.support;

import java.util.regex.Pattern;

/** Takes credentials out of text that is about to be shown or stored. */
public final class Secrets {
  /** The password in scheme://user:password@host, which may hold a slash if it is a cloud key. */
  private static final Pattern PASSWORD =
      Pattern.compile("(://[^\\s/:@\"]{0,256}:)(?!\\d{1,5}/)[^\\s@\"]{1,1024}@");

  private static final Pattern SETTING =
      Pattern.compile(
          "(?i)((?:secret|password|passwd|token|credentials?|access[._-]?key|account[._-]?key|api[._-]?key|signature|\\bsig)[\\w.-]{0,128}=)[^\\s&\"']+");

  private Secrets() {}

  public static String redact(String text) {
    return SETTING.matcher(PASSWORD.matcher(text).replaceAll("$1***@")).replaceAll("$1***");
  }
}
