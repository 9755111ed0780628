package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the encoding of a text file. */
public final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  private Encodings() {}

  /** A byte-order mark settles it, then the user, then the bytes at the start of the file. */
  public static Charset detect(InputFile file, byte[] head, ReadOptions options) {
    Charset marked = marked(head);
    if (marked != null) {
      return marked;
    }
    Charset stated = options.encoding();
    if (stated != null) {
      return stated;
    }
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
      controls += head[i] > 0 && head[i] < '\t' && head[i] != 1 ? 1 : 0;
    }
    int fewer = Math.min(zeros[0], zeros[1]);
    int more = Math.max(zeros[0], zeros[1]);
    if (more > head.length / 5 && fewer < more / 10 + 1) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (controls > 2 + head.length / 100 || more > head.length / 4) {
      throw new InvalidInputException(
          file
              + " is neither text nor Parquet nor ORC. Export the table as CSV or Parquet, or, if"
              + " it is text, name its --encoding.");
    }
    return isMostlyUtf8(head) ? StandardCharsets.UTF_8 : codePage(head);
  }

  /** Whether a line break is the byte that it is in ASCII, so that a file can be cut at one. */
  public static boolean keepsLineBreaks(Charset encoding) {
    return new String(new byte[] {'a', '\n'}, encoding).equals("a\n");
  }

  public static boolean isCodePage(Charset encoding) {
    return !encoding.name().startsWith("UTF-");
  }

  /** Decodes UTF-8, taking each byte that is not valid in it as a Western letter. */
  public static String mend(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WESTERN));
    }
    return out.flip().toString();
  }

  private static @Nullable Charset marked(byte[] head) {
    String start = Signatures.asText(Arrays.copyOf(head, Math.min(4, head.length)));
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      return StandardCharsets.UTF_8;
    } else if (start.startsWith("\u00ff\u00fe")) {
      return start.endsWith("\0\0") ? UTF_32LE : StandardCharsets.UTF_16LE;
    } else if (start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16BE;
    }
    return start.equals("\0\0\u00fe\u00ff") ? UTF_32BE : null;
  }

  private static boolean isMostlyUtf8(byte[] head) {
    String text = new String(head, StandardCharsets.UTF_8);
    int balance = 0;
    // The last character may have been cut in two.
    for (int i = 0; i < text.length() - 1; i++) {
      balance += text.charAt(i) == '\ufffd' ? -1 : text.charAt(i) > 127 ? 1 : 0;
    }
    return balance >= 0;
  }

  /** Accents and signs stand alone among ASCII; in other scripts such bytes come in runs. */
  private static Charset codePage(byte[] head) {
    int high = 0;
    int runs = 0;
    for (int i = 0; i < head.length; i++) {
      high += head[i] < 0 ? 1 : 0;
      runs += head[i] < 0 && (i == 0 || head[i - 1] >= 0) ? 1 : 0;
    }
    if (2 * high < 3 * runs) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(head);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // The two differ in little but capitals, and the Mac's is long out of use.
    name = Constants.CHARSET_MACCYRILLIC.equals(name) ? Constants.CHARSET_WINDOWS_1251 : name;
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
  }
}
