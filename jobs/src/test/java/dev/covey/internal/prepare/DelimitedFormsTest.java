package dev.covey.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.spark.Spark;
import dev.covey.testing.SharedSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, written in the ways that people and programs write it. */
class DelimitedFormsTest {
  private static final String CLEAN =
      "id,name,size,spend\n007,Zoë,1.5,1200.25\n008,Müller,-1.25,1210.5\n009,Ana,1.75,1190\n010,Bo,9.5,5400.75\n";
  private static final double[][] VALUES = {
    {1.5, 1200.25}, {-1.25, 1210.5}, {1.75, 1190}, {9.5, 5400.75}
  };
  private static final String SEMICOLONS = CLEAN.replace(',', ';');
  private static final String GERMAN = SEMICOLONS.replace('.', ',');
  private static final FeatureOptions WITH_ID = FeatureOptions.defaults().withId("id");

  @TempDir Path folder;

  static Stream<Arguments> forms() throws IOException {
    return Stream.of(
        form("clean", CLEAN),
        form("byte-order mark", "\ufeff" + CLEAN),
        form(
            "UTF-16 with tabs",
            "\ufeff" + CLEAN.replace(',', '\t').replace("\n", "\r\n"),
            "UTF-16LE"),
        form("UTF-16 big-endian", CLEAN, "UTF-16"),
        form("UTF-16 unmarked", CLEAN, "UTF-16LE"),
        form("UTF-32", "\ufeff" + CLEAN, "UTF-32LE"),
        form("Western code page", GERMAN, "windows-1252"),
        arguments("gzip under a plain name", gzip(CLEAN)),
        form("old Mac line ends", CLEAN.replace('\n', '\r')),
        form("no last line end", CLEAN.strip()),
        form("DOS end of file", CLEAN + "\u001a"),
        form("semicolons", SEMICOLONS),
        form("pipes", CLEAN.replace(',', '|')),
        form("Hive's Ctrl-A", CLEAN.replace(',', '\u0001')),
        form("runs of spaces", CLEAN.replace(",", "   ").replace("\n", " \n  ")),
        form("spaces and quotes", CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", "  ")),
        form("a space after each comma", CLEAN.replace(",", ", ")),
        form(
            "a space before each quote",
            CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", ")),
        form("all in quotes", CLEAN.replaceAll("([^,\n]+)", "\"$1\"")),
        form("a delimiter at each line's end", CLEAN.replace("\n", ",\n")),
        form("Excel's sep line", "sep=;\n" + SEMICOLONS),
        form("decimal commas", GERMAN),
        form("quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
        form("thousands commas", CLEAN.replaceAll("(?m)(\\d)(\\d{3}.*)$", "\"$1,$2\"")),
        form("thousands points", GERMAN.replaceAll(";(\\d)(\\d{3})", ";$1.$2")),
        form("thousands spaces", GERMAN.replaceAll(";(\\d)(\\d{3})", ";$1\u202f$2")),
        form("currency and percent", CLEAN.replaceAll("(?m),(\\d{4}.*)$", "%,\\$$1")),
        form("a unit after the number", GERMAN.replaceAll("(\\d)\n", "$1 €\n"), "windows-1252"),
        form("accountants' negatives", CLEAN.replace("-1.25", "(1.25)")),
        form("a title", "Spend by customer\n\n" + CLEAN),
        form(
            "a padded title and blank rows",
            "Spend,,,\n,,,\n" + CLEAN.replace("\n", "\n\n,,,\n  \n")),
        form("export details", "Report:,Sales; all\nRows:,4\nMade:,2024-01-31 12:00\n\n" + CLEAN),
        form("padded export details", "Report,Sales,,\nRows,4,,\n,,,\n" + CLEAN),
        form("comments", "# made by \"a tool, version 2\n# 4 rows\n" + CLEAN),
        form("a comment with commas", "# Source: shops, web, post, phone, fax\n" + CLEAN),
        form("a title with commas", "Spend, by customer, in euros, net\n\n" + CLEAN),
        form("settings as wide as the table", "Shop,North,Rows,4\n" + CLEAN),
        form(
            "a wordy title above spaces",
            "Spend of all our best customers\n" + CLEAN.replace(',', ' ')),
        form("group names", "Customer,,Measures,\n" + CLEAN),
        form("a commented header", "# " + CLEAN),
        form("names in another case, with spaces", CLEAN.replace("id,name", " ID ,name")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheSameRowsAsTheCleanFile(String form, byte[] bytes) {
    Reading read = Reading.of(Reading.open(Reading.write(folder.resolve("a.csv"), bytes)), WITH_ID);

    assertThat(read.features()).containsExactly("size", "spend");
    assertThat(read.rows()).isEqualTo(VALUES);
    assertThat(read.cells().stream().map(row -> row.get(0)))
        .containsExactly("007", "008", "009", "010");
    assertThat(read.column("name")).containsExactly("Zoë", "Müller", "Ana", "Bo");
    assertThat(read.columns()).hasSize(4);
  }

  @Test
  void readsOtherScriptsFromTheirCodePage() {
    String name = "Съешь ещё этих мягких французских булок";
    Reading read =
        read((CLEAN.replaceAll("Zoë|Müller", name)).getBytes(Charset.forName("windows-1251")));

    assertThat(read.column("name")).startsWith(name);
    assertThat(read.warnings()).containsIgnoringCase("windows-1251").contains("--encoding");
  }

  @Test
  void mendsAStrayByteAndSaysSo() {
    byte[] bytes = CLEAN.replace("Ana", "Aña").replace("Bo", "B?").getBytes(StandardCharsets.UTF_8);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xE9;
    Reading read = read(bytes);

    assertThat(read.column("name")).containsExactly("Zoë", "Müller", "Aña", "Bé");
    assertThat(read.warnings()).contains("1 row held bytes");
  }

  @Test
  void keepsQuotedTextExactly() {
    Reading read =
        read(
            CLEAN
                .replace("Zoë", "\"a\r\n\n\"\"b\"\", c\"")
                .replace("Ana", " 5\" disk ")
                .replace("Bo", "\"#C:\\\""));

    assertThat(read.column("name"))
        .containsExactly("a\r\n\n\"b\", c", "Müller", " 5\" disk ", "#C:\\");
    assertThat(read.rows()).isEqualTo(VALUES);
  }

  @Test
  void readsTheBackslashesThatSparkWrites() {
    Reading read = read(CLEAN.replace("Ana", "\"say \\\"a, b\\\"\""));

    assertThat(read.column("name")).contains("say \"a, b\"");
    assertThat(read.rows()).isEqualTo(VALUES);
  }

  @Test
  void refusesQuotesThatWouldSwallowRows() {
    for (String text :
        List.of(
            CLEAN.replace("Ana", "\"Ana"), CLEAN.replace("Ana", "\"Ana").replace("Bo", "\"Bo"))) {
      assertThatThrownBy(() -> read(text))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("a.csv, line 4", "--quote none");
      assertThat(
              read(
                      text,
                      new ReadOptions(
                          null,
                          null,
                          null,
                          ReadOptions.NO_QUOTE,
                          null,
                          null,
                          null,
                          null,
                          null,
                          null))
                  .rows())
          .isEqualTo(VALUES);
    }
  }

  @Test
  void takesAFirstRowOfNumbersForARow() {
    for (String text :
        List.of(
            "  1.5  2\n 3 4.5\n",
            "1.5,2\n3,4.5\n",
            "1,5;2\n3;4,5\n",
            "Some title\n1.5\t2\n3\t4.5\n")) {
      Reading read = Reading.of(Reading.write(folder.resolve("a.txt"), text));
      assertThat(read.rows()).as(text).isEqualTo(new double[][] {{1.5, 2}, {3, 4.5}});
      assertThat(read.features()).containsExactly("column1", "column2");
      assertThat(read.warnings()).contains("--header yes");
    }
    assertThat(plain("a,1,2\nb,3,5\n").cells()).hasSize(2);
    assertThat(plain("1,2,3\n4,5,6\n9,7,8\n").cells()).hasSize(3);
    assertThat(plain("a,NA,NA\nb,3,5\nc,1,2\nd,4,4\ne,0,9\n").cells()).hasSize(5);
    assertThat(plain("a,1,,\nb,3,5,1\nc,1,2,1\nd,4,4,2\n").cells()).hasSize(4);
    assertThat(plain("12oo,1\n3,5\n1,2\n").warnings()).contains("--header no");
  }

  @Test
  void takesYearsAndCountsForNames() {
    assertThat(plain("country,2019,2020\nChad,1,2\nPeru,5,3\n").features())
        .containsExactly("2019", "2020");
    assertThat(plain("0,1,2\n0.5,0.25,0.1\n0.3,0.2,0.7\n").features())
        .containsExactly("0", "1", "2");
    assertThat(plain("nm,410,420,430,440,450,460,470,480\na,3,1,4,1,5,9,2,6\n").features())
        .startsWith("410");
    assertThat(plain(",x\na,5\nb,3\n").features()).containsExactly("x");
    assertThat(plain(",0,1\n0,5,7\n1,3,2\n").features()).containsExactly("0", "1");
  }

  @Test
  void takesNoNoteForTheHeader() {
    assertThat(plain("Unit,Tonnes,,\n\ncountry,2019,2020,2021\nChad,1,2,7\nPeru,5,3,1\n").columns())
        .containsExactly("country", "2019", "2020", "2021");
    assertThat(plain("Rate,1000\nChannels,2\ntime,volt\n0,7\n1,5\n2,6\n").features())
        .containsExactly("time", "volt");
    assertThat(plain("# made by the second solver\n1 2\n5 4\n7 6\n").rows())
        .isEqualTo(new double[][] {{1, 2}, {5, 4}, {7, 6}});
  }

  @Test
  void keepsAFirstRowThatIsMostlyGaps() {
    assertThat(plain("1,,\n3,5,1\n1,2,1\n4,4,2\n").reasons())
        .containsExactly("column2 is missing", "", "", "");
  }

  @Test
  void letsNoStrayRowShiftTheColumns() {
    Reading read = plain("name,x\na,1,\nb,2,\nc,3,\nSmith, Jo,4,\nd,5,\n");
    assertThat(read.columns()).containsExactly("name", "x");
    assertThat(read.feature(0)).containsExactly(1, 2, 3, 5);
    assertThat(plain("price\n1,5\n2,25\n7,5\n1,2o\n3,5\n").feature(0))
        .containsExactly(1.5, 2.25, 7.5, 3.5);
  }

  @Test
  void takesNoTextForOrc() {
    assertThat(plain("ORCID\u0001x\na\u00011\nb\u00012\n").feature(0)).containsExactly(1, 2);
  }

  @Test
  void readsOneColumn() {
    assertThat(plain("unit price\n1,5\n2,25\n7\n").feature(0)).containsExactly(1.5, 2.25, 7);
    assertThat(plain("1.5\n2\n").feature(0)).containsExactly(1.5, 2);
  }

  @Test
  void namesEveryColumnOnce() {
    Reading read = plain("x,,x,X,a.b,x_2\n1,2,3,4,5,6\n3,1,1,1,1,1\n");

    assertThat(read.features()).containsExactly("x", "column2", "x_3", "X", "a.b", "x_2");
    assertThat(read.rows()[0]).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void leavesOutTheRowNumbersOfRAndPandas() {
    for (String text :
        List.of(
            "\"\",\"x\",\"y\"\n\"1\",5,6\n\"2\",8,7\n", "\"x\" \"y\"\n\"1\" 5 6\n\"2\" 8 7\n")) {
      Reading read = plain(text);
      assertThat(read.rows()).as(text).isEqualTo(new double[][] {{5, 6}, {8, 7}});
      assertThat(read.leftOut()).containsEntry("column1", "it numbers the rows");
    }
  }

  @Test
  void setsAsideUnitsTotalsAndRaggedRows() {
    String text = CLEAN.replace("spend\n", "spend\n,,cm,EUR\n") + "011,Smith, Jo,2,10\n012,Di,3\n";
    Reading read =
        Reading.of(
            Reading.open(Reading.write(folder.resolve("a.csv"), text)),
            WITH_ID.withMaxBadFraction(0.5));

    assertThat(read.rows()).isEqualTo(VALUES);
    assertThat(read.reasons().stream().filter(reason -> !reason.isEmpty()))
        .containsExactly(
            "size is 'cm', which is not a number",
            "the row has 5 fields for 4 columns; left over: 10",
            "spend is missing");
    assertThat(read(CLEAN + "Total,,11.5,9001.5\n").reasons())
        .endsWith("", "the row is the total of the others");
    assertThat(read(CLEAN + "011,Total,2,1000\n").rows()).hasNumberOfRows(5);
  }

  @Test
  void asksWhenNothingSettlesTheDecimalMark() {
    String text = "id;x\na;1.234\nb;2.500\n";

    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'x'", "1.234", "--decimal");
    assertThat(
            read(text, new ReadOptions(null, null, null, null, null, null, null, ',', null, null))
                .feature(0))
        .containsExactly(1234, 2500);
    assertThat(read("id;x;y\na;1.234;0,5\nb;2.500;1\n").feature(0)).containsExactly(1234, 2500);
    assertThat(read(text.replace(';', ',')).feature(0)).containsExactly(1.234, 2.5);
    assertThat(read("id,x\na,\"1,234\"\nb,950\n").warnings())
        .contains("thousands", "--decimal comma");
  }

  @Test
  void letsNoTypoChangeTheDecimalMarkOfAColumn() {
    Reading read = read("id,x\n" + "a,1.234\n".repeat(20) + "b,\"1,5\"\n");

    assertThat(read.feature(0)).hasSize(20).containsOnly(1.234);
    assertThat(read.reasons()).last().asString().contains("another decimal mark");
  }

  @Test
  void obeysEachOverride() {
    String text = "1:2:3\nid:7:8\n'a:b':-999:1\nNA:2:3\nc:4:5\nd:6:7\n";
    ReadOptions options =
        new ReadOptions(
            Format.CSV,
            StandardCharsets.ISO_8859_1,
            ':',
            '\'',
            '\\',
            true,
            1,
            '.',
            List.of("-999"),
            null);
    Reading read = read(text, options);

    assertThat(read.columns()).containsExactly("id", "7", "8");
    assertThat(read.column("id")).startsWith("a:b", "NA");
    assertThat(read.reasons()).containsExactly("7 is missing", "", "", "");
  }

  @Test
  void cutsABigFileEvenWithinQuotedLineBreaks() {
    // Past the sample, nearly every byte is within quotes, so a blind cut must fall there.
    String note = "\"" + ("9,9,9" + " ".repeat(200) + "\n").repeat(25) + "\"";
    StringBuilder text = new StringBuilder("id,x,note\n" + "a,1,b\n".repeat(2500));
    IntStream.range(0, 1000).forEach(row -> text.append("c,2,").append(note).append('\n'));
    Table table = Reading.open(Reading.write(folder.resolve("big.csv"), text.toString()));
    Reading read = Reading.of(table, WITH_ID);

    assertThat(read.feature(0)).hasSize(3500).containsOnly(1, 2);
    assertThat(table.rows().getNumPartitions()).isGreaterThan(1);
  }

  @Test
  void namesTheLineOfABadRowInALaterPart() {
    String text = "id,x\n" + ("a".repeat(200) + ",1\r\n").repeat(25_000) + "z,12oo\n";
    Table table = Reading.open(Reading.write(folder.resolve("big.csv"), text));

    assertThat(table.rows().getNumPartitions()).isGreaterThan(1);
    assertThatThrownBy(() -> Reading.of(table, WITH_ID.withBadRows(BadRows.FAIL)))
        .hasMessageContaining("big.csv, line 25002 (id 'z'): x is '12oo'");
  }

  private Reading plain(String text) {
    return Reading.of(Reading.write(folder.resolve("a.csv"), text));
  }

  private Reading read(String text) {
    return read(text, ReadOptions.defaults());
  }

  private Reading read(byte[] bytes) {
    return Reading.of(Reading.open(Reading.write(folder.resolve("a.csv"), bytes)), WITH_ID);
  }

  private Reading read(String text, ReadOptions options) {
    return Reading.of(
        Tables.read(
            Spark.of(SharedSpark.session()),
            Reading.write(folder.resolve("a.csv"), text).toString(),
            options),
        WITH_ID);
  }

  private static Arguments form(String name, String text) {
    return form(name, text, "UTF-8");
  }

  private static Arguments form(String name, String text, String encoding) {
    return arguments(name, text.getBytes(Charset.forName(encoding)));
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
