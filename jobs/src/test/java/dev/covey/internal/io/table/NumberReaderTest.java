package dev.covey.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.io.table.NumberReader.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberReaderTest {
  private final NumberReader numbers = new NumberReader(null);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          007|7|7
          +12|12|12
          " 12 "|12|12
          1e3|1000|1000
          -.5|-0.5|NaN
          1,5E-1|NaN|0.15
          0.123|0.123|NaN
          1234,567|NaN|1234.567
          1.234|1.234|1234
          -12,345|-12345|-12.345
          1,234,567.5|1234567.5|NaN
          1.234.567,5|NaN|1234567.5
          12,34,567|1234567|NaN
          1'234.5|1234.5|NaN
          1 234,5|NaN|1234.5
          -$1,200.25|-1200.25|NaN
          $-3|-3|-3
          ($3)|-3|-3
          $ (3)|-3|-3
          R$ 3,5|NaN|3.5
          12 EUR|12|12
          12.5%|12.5|NaN
          15-|-15|-15
          −２.５|-2.5|NaN
          -Inf|-Infinity|-Infinity
          """)
  void readsUnderBothDecimalMarks(String cell, double point, double comma) {
    assertThat(read(cell).isNumber()).isTrue();
    assertThat(new double[] {numbers.value(false), numbers.value(true)})
        .containsExactly(point, comma);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12oo",
        "2024-01-31",
        "31.01.2024",
        "1/2",
        "12:30",
        "+44 20",
        "1,23,4",
        "1e",
        "1d",
        "0x1F",
        "10²",
        "(3",
        "--3",
        "$3%",
        "A1",
        "1 2"
      })
  void takesNoTextForANumber(String cell) {
    assertThat(read(cell)).isEqualTo(Kind.TEXT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", " ", "NA", "n/a", "null", "NULL", "?", "NaN", "None", "#DIV/0!", "-", ".", "\\N"
      })
  void knowsTheSignsOfAMissingValue(String cell) {
    assertThat(read(cell)).isEqualTo(Kind.MISSING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-999", "-999.0", "-999.000", "-999,00", "-9.99e2", " none "})
  void knowsANamedNumberInAnySpelling(String cell) {
    NumberReader named = new NumberReader(List.of("-999", "none"));
    assertThat(named.read(UTF8String.fromString(cell))).isEqualTo(Kind.MISSING);
    assertThat(named.read(UTF8String.fromString("-999.5"))).isEqualTo(Kind.POINT);
  }

  @Property(tries = 300, seed = "1")
  void roundsAsTheJdkDoes(@ForAll long seed) {
    Random random = new Random(seed);
    BigDecimal decimal =
        BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(25));
    for (String text :
        List.of(
            decimal.toPlainString(),
            decimal.toString(),
            Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300)))) {
      read(text);
      assertThat(numbers.value(false)).as(text).isEqualTo(Double.parseDouble(text));
      read(text.replace('.', ','));
      assertThat(numbers.value(true)).as(text).isEqualTo(Double.parseDouble(text));
    }
  }

  private Kind read(String cell) {
    return numbers.read(UTF8String.fromString(cell));
  }
}
