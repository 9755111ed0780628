package dev.covey.internal.io.csv;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.ColumnUnion;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.table.NumberRules;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.text.Lines;
import dev.covey.internal.io.text.Slice;
import dev.covey.internal.io.text.SliceReader;
import dev.covey.internal.io.text.SliceReader.Work;
import dev.covey.internal.io.text.TextFile;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Spark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its kin. Every column is text, so that what passes through stays as it was typed. Each
 * file has its own encoding, delimiter and header, and their columns are matched by name.
 *
 * <p>Spark's CSV source cannot do that, nor skip a title, nor split a file with quoted line breaks,
 * so this cuts the lines itself, and takes only its parser, univocity.
 */
public final class DelimitedTable implements Table {
  private static final int MOST_WARNINGS_FROM_FILES = 5;

  /** What the first lines of a file have shown. {@code end} is where those lines end. */
  private record Sniffed(
      TextFile text, Dialect dialect, List<Fields> records, boolean complete, long end) {}

  private record Found(TextFile text, Dialect dialect, Header header, int[] columns, long end) {}

  private final Spark spark;
  private final String name;
  private final SliceReader reader;
  private final ColumnUnion union = new ColumnUnion();
  private final List<String> names = union.names();
  private final Map<String, Integer> folderColumns = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<DelimitedFile> files = new ArrayList<>();
  private final List<List<Long>> cuts = new ArrayList<>();
  private final StructType schema;
  private final NumberRules numberRules;
  private boolean aligned;

  public DelimitedTable(
      Spark spark,
      String name,
      InputFiles input,
      ReadOptions options,
      Configuration configuration) {
    this.spark = spark;
    this.name = name;
    reader = new SliceReader(spark, input.files(), configuration);
    List<Found> found = new ArrayList<>();
    for (List<InputFile> some : inBatches(input.files())) {
      for (Sniffed file :
          some.parallelStream().map(file -> sniff(file, options, configuration)).toList()) {
        if (!file.records.isEmpty()) {
          found.add(withHeader(file, options, found.isEmpty() ? null : found.get(0)));
        }
      }
    }
    if (found.isEmpty()) {
      throw new InvalidInputException(
          name + " has no header and no rows. Check --input and --skip-lines.");
    }
    int untold = warnings.size() - MOST_WARNINGS_FROM_FILES;
    if (untold > 0) {
      warnings.subList(MOST_WARNINGS_FROM_FILES, warnings.size()).clear();
      warnings.add(
          "Made "
              + Phrases.count(untold, "more guess")
              + " about the titles and headers of later files. --skip-lines and --header settle them.");
    }
    warnings.addAll(input.warnings());
    warnings.addAll(TextFile.guessedEncodings(found.stream().map(Found::text), options));
    found.stream()
        .filter(file -> file.columns.length < names.size())
        .findFirst()
        .ifPresent(this::warnOfLackingColumns);

    input
        .partitionColumns()
        .forEach(folder -> folderColumns.put(folder, union.place(List.of(folder))[0]));
    Limits.checkColumns(names.size(), name);
    schema =
        new StructType(
            Columns.unique(names).stream().map(Columns::untyped).toArray(StructField[]::new));
    numberRules =
        new NumberRules(options.decimal(), options.missing(), found.get(0).dialect.delimiter());
    found.forEach(this::add);
  }

  /** A few at a time, since all the samples at once might not fit in memory. */
  private static List<List<InputFile>> inBatches(List<InputFile> files) {
    int size = 16;
    return IntStream.iterate(0, from -> from < files.size(), from -> from + size)
        .mapToObj(from -> files.subList(from, Math.min(files.size(), from + size)))
        .toList();
  }

  private static Sniffed sniff(InputFile file, ReadOptions options, Configuration configuration) {
    TextFile text = TextFile.inspect(file, options, configuration);
    TextSample sample =
        TextSample.of(text, Objects.requireNonNullElse(options.skipLines(), 0), configuration);
    Dialect dialect = DialectSniffer.sniff(sample, options);
    List<Lines.Line> lines = sample.lines();
    long end = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).place().offset();
    return new Sniffed(text, dialect, sample.records(dialect), sample.complete(), end);
  }

  private Found withHeader(Sniffed file, ReadOptions options, @Nullable Found first) {
    InputFile source = file.text.file();
    Header header =
        new HeaderSniffer(source, file.dialect, file.records, options)
            .sniff(file.complete, union.keys());
    warnings.addAll(header.warnings());
    // The later parts of a file that was cut into pieces have no header.
    if (first != null
        && !header.present()
        && header.names().size() <= first.columns.length
        && first.columns.length <= header.width()) {
      return new Found(file.text, file.dialect, header, first.columns, file.end);
    }
    List<String> unique = Columns.unique(header.names());
    List<String> renamed =
        IntStream.range(0, unique.size())
            .filter(
                i ->
                    !header.names().get(i).isEmpty()
                        && !unique.get(i).equals(header.names().get(i)))
            .mapToObj(unique::get)
            .toList();
    if (first == null && !renamed.isEmpty()) {
      warnings.add(
          source
              + " repeats column names; the later ones are called "
              + Phrases.names(renamed)
              + ".");
    }
    return new Found(file.text, file.dialect, header, union.place(unique), file.end);
  }

  private void warnOfLackingColumns(Found file) {
    Set<String> lacking = new LinkedHashSet<>(names);
    Arrays.stream(file.columns).mapToObj(names::get).forEach(lacking::remove);
    warnings.add(
        "The files differ in their columns: %s lacks %s, so its rows are empty there."
            .formatted(file.text.file(), Phrases.names(lacking)));
  }

  private void add(Found file) {
    @Nullable String[] constants = new String[names.size()];
    file.text
        .file()
        .partition()
        .forEach(
            (column, value) ->
                constants[Objects.requireNonNull(folderColumns.get(column))] =
                    value.isEmpty() ? null : value);
    files.add(
        new DelimitedFile(
            file.text,
            file.dialect,
            file.header.firstLine(),
            file.header.totalsLine(),
            file.columns,
            constants));
    cuts.add(reader.cuts(file.text, file.end));
  }

  @Override
  public JavaRDD<SourceRow> rows() {
    List<Work<SourceRow>> works = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      DelimitedFile file = files.get(i);
      Slice.between(file.text(), cuts.get(i))
          .forEach(slice -> works.add(new Work<>(slice, file::rows)));
    }
    return reader.read(works);
  }

  /**
   * A cut that falls within a quoted field always shows: the slice before it ends with the quote
   * open. So files are cut blindly first, and only such a failure pays for finding the records. An
   * escape that the first lines did not show is settled in the same way.
   */
  @Override
  public boolean realign() {
    int[] unsure =
        IntStream.range(0, files.size())
            .filter(i -> !cuts.get(i).isEmpty() || files.get(i).dialect().doubtful())
            .toArray();
    if (aligned || unsure.length == 0) {
      return false;
    }
    aligned = true;
    List<Work<Envelope<DelimitedFile.Settled>>> works = new ArrayList<>();
    for (int i : unsure) {
      DelimitedFile file = files.get(i);
      List<Long> blind = cuts.get(i);
      works.add(
          new Work<>(
              file.text().whole(),
              (slice, configuration, opened) ->
                  Cursor.of(
                      List.of(new Envelope<>(file.settle(blind, configuration))).iterator())));
    }
    List<Envelope<DelimitedFile.Settled>> settled = reader.read(works).collect();
    for (int i = 0; i < unsure.length; i++) {
      files.set(unsure[i], settled.get(i).get().file());
      cuts.set(unsure[i], settled.get(i).get().cuts());
    }
    return true;
  }

  @Override
  public Spark spark() {
    return spark;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Format format() {
    return files.get(0).text().file().sheet() == null ? Format.CSV : Format.XLSX;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public NumberRules numberRules() {
    return numberRules;
  }
}
