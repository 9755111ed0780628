package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes and its name, and names those Covey cannot read. */
public final class Signatures {
  private static final String EXPORT = "Export the table as CSV or Parquet.";
  private static final String SAVE_SHEET =
      "Save it as xlsx, or the sheet as CSV (File > Save As > CSV UTF-8).";
  private static final String UNPACK = "Unpack it and give --input the files inside.";

  private record Foreign(Pattern start, String name, String advice) {
    Foreign(String start, String name, String advice) {
      this(Pattern.compile(start, Pattern.DOTALL), name, advice);
    }
  }

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("PK\\x03\\x04.*opendocument", "an OpenDocument workbook", SAVE_SHEET),
          new Foreign(
              "\\xd0\\xcf\\x11\\xe0",
              "an Excel workbook of the old kind or with a password",
              SAVE_SHEET),
          new Foreign("PK\\x03\\x04", "a zip archive", UNPACK),
          new Foreign("7z\\xbc\\xaf|Rar!\\x1a|.{257}ustar[\\x00 ]", "an archive", UNPACK),
          new Foreign("%PDF-", "a PDF document", EXPORT),
          new Foreign("SQLite format 3", "a SQLite database", EXPORT),
          new Foreign("FEA1\\x00", "a Feather file of version 1", EXPORT),
          new Foreign("\\x89HDF|CDF[\\x01\\x02]", "an HDF5 or NetCDF file", EXPORT),
          new Foreign("\\x93NUMPY", "a NumPy array", "Write it as text with numpy.savetxt."),
          new Foreign("\\x80[\\x02-\\x05]", "a Python pickle", EXPORT),
          new Foreign("RDX\\d\n|X\n\\x00\\x00", "an R data file", "Write it with write.csv."),
          new Foreign("MATLAB \\d", "a MATLAB file", EXPORT),
          new Foreign("\\$FL[23]|<stata_dta>", "an SPSS or Stata file", EXPORT),
          new Foreign(
              "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|II\\*\\x00|MM\\x00\\*",
              "an image",
              "Use the image commands, such as covey image segment."),
          new Foreign(
              "(?i)(\\xef\\xbb\\xbf)?\\s*<(\\?xml|!doctype|html|table)", "HTML or XML", EXPORT),
          new Foreign("(?i)(?:%[^\n]*+\n|\\s)*+@relation\\s", "an ARFF file", EXPORT));

  private static final Set<String> JSON_EXTENSIONS = Set.of("json", "jsonl", "ndjson");
  private static final Set<String> CSV_EXTENSIONS = Set.of("csv", "tsv", "tab", "psv");
  private static final Set<String> LIBSVM_EXTENSIONS = Set.of("libsvm", "svm", "svmlight");
  private static final Set<String> BINARY_EXTENSIONS =
      Set.of(
          "parquet", "parq", "pq", "orc", "xlsx", "xlsm", "arrow", "arrows", "feather", "ipc",
          "avro");
  private static final Pattern WORKBOOK =
      Pattern.compile("(?s)PK\\x03\\x04.*(xl/|\\[Content_Types]|docProps/|_rels/)");
  private static final Set<Format> TEXT = Set.of(Format.CSV, Format.JSON, Format.LIBSVM);
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])");
  private static final Pattern LIBSVM_START =
      Pattern.compile(
          "(?:#[^\n]*+\n|[-+.\\d]*+[ \t\r]*+\n)*+[-+.,\\deE]++(?:[ \t]++(?:qid|\\d++):[-+.\\deE]++)++[ \t]*+(?:[#\r\n]|\\d*+:?$)");

  private Signatures() {}

  /** The format of a file. What its bytes prove wins over its name. */
  public static Format formatOf(InputFile file, byte[] head, ReadOptions options) {
    Format proven = binaryFormat(head);
    Format stated = options.format();
    if (proven != null) {
      if (stated != null && stated != proven) {
        throw new InvalidInputException(
            file + " is " + proven + ", not " + stated + ". Leave out --format.");
      }
      return proven;
    }
    refuseForeign(file, head);
    String extension = file.extension();
    if (stated == null ? BINARY_EXTENSIONS.contains(extension) : !TEXT.contains(stated)) {
      throw new InvalidInputException(
          file
              + " does not start as a "
              + (stated == null ? extension : stated)
              + " file does. If it is not damaged, name its real format with --format.");
    }
    if (stated != null) {
      return stated;
    } else if (JSON_EXTENSIONS.contains(extension)) {
      return Format.JSON;
    } else if (LIBSVM_EXTENSIONS.contains(extension)) {
      return Format.LIBSVM;
    }
    String text = new String(head, Encodings.detect(file, head, options)).replace("\ufeff", "");
    if (JSON_START.matcher(text).lookingAt()) {
      return Format.JSON;
    }
    return !CSV_EXTENSIONS.contains(extension) && LIBSVM_START.matcher(text).lookingAt()
        ? Format.LIBSVM
        : Format.CSV;
  }

  /** Whether the name alone says that a file holds a table. */
  static boolean isTableExtension(String extension) {
    return CSV_EXTENSIONS.contains(extension)
        || JSON_EXTENSIONS.contains(extension)
        || LIBSVM_EXTENSIONS.contains(extension)
        || BINARY_EXTENSIONS.contains(extension);
  }

  /** One character for each byte. */
  static String asText(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  public static void refuseForeign(InputFile file, byte[] head) {
    String start = asText(head);
    for (Foreign foreign : FOREIGN) {
      if (foreign.start.matcher(start).lookingAt()) {
        throw new InvalidInputException(
            "%s is %s, which Covey does not read as a table. %s"
                .formatted(file, foreign.name, foreign.advice));
      }
    }
  }

  private static @Nullable Format binaryFormat(byte[] head) {
    String start = asText(head);
    // A header such as ORCID or PAR1 starts with the same letters, but the only control
    // byte in text is Hive's Ctrl-A.
    if (start.chars().noneMatch(next -> next < '\t' && next != 1)) {
      return null;
    }
    if (start.startsWith("ARROW1\0") || start.startsWith("\u00ff\u00ff\u00ff\u00ff")) {
      return Format.ARROW;
    } else if (start.startsWith("Obj\1")) {
      return Format.AVRO;
    } else if (WORKBOOK.matcher(start).lookingAt()) {
      return Format.XLSX;
    }
    return start.startsWith("PAR1") ? Format.PARQUET : start.startsWith("ORC") ? Format.ORC : null;
  }

  public static boolean isText(Format format) {
    return TEXT.contains(format);
  }
}
