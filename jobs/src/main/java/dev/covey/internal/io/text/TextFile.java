package dev.covey.internal.io.text;

import dev.covey.internal.io.files.Encodings;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.files.Signatures;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;

/** A file of text, and how its bytes become characters. */
public record TextFile(InputFile file, String encoding, boolean compressed)
    implements Serializable {
  private static final int SAMPLE_BYTES = 1 << 18;

  public static TextFile inspect(InputFile file, ReadOptions options, Configuration configuration) {
    InputFile.Head head = file.head(SAMPLE_BYTES, configuration);
    Signatures.refuseForeign(file, head.bytes());
    return new TextFile(
        file, Encodings.detect(file, head.bytes(), options).name(), head.compressed());
  }

  /** A warning for each code page that had to be guessed. */
  public static List<String> guessedEncodings(Stream<TextFile> files, ReadOptions options) {
    return files
        .filter(text -> options.encoding() == null && Encodings.isCodePage(text.charset()))
        .map(TextFile::encoding)
        .distinct()
        .map(
            name ->
                "The input is not UTF-8 and was read as "
                    + name
                    + ". If its letters come out wrong, name its --encoding.")
        .toList();
  }

  public Charset charset() {
    return Charset.forName(encoding);
  }

  boolean splittable() {
    return !compressed && Encodings.keepsLineBreaks(charset());
  }

  /** The encoding of what {@link #open} returns. */
  Charset openedCharset() {
    return Encodings.keepsLineBreaks(charset()) ? charset() : StandardCharsets.UTF_8;
  }

  /** The content, with line breaks as in ASCII. */
  @SuppressWarnings("deprecation") // The builder that replaces it is not in every Spark.
  InputStream open(Configuration configuration) throws IOException {
    InputStream content = file.open(configuration);
    return Encodings.keepsLineBreaks(charset())
        ? content
        : new ReaderInputStream(new InputStreamReader(content, charset()), StandardCharsets.UTF_8);
  }

  public Slice whole() {
    return new Slice(this, 0, Long.MAX_VALUE);
  }
}
