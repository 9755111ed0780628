package dev.covey.internal.prepare;

import dev.covey.internal.io.NumberReader;
import dev.covey.internal.io.NumberReader.Kind;
import dev.covey.internal.io.Phrases;
import dev.covey.internal.prepare.Roles.Candidate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one candidate column, and tallies what they hold. */
final class Cells {
  private final Candidate candidate;
  private final Shape shape;
  private final Storage storage;
  private final DataType type;
  private final int position;
  private final NumberReader numbers;
  private final Tally tally;

  Cells(Candidate candidate, Plan plan, NumberReader numbers, Tally tally) {
    this.candidate = candidate;
    this.numbers = numbers;
    this.tally = tally;
    shape = candidate.shape();
    storage = shape.storage();
    type = shape.valueType();
    position = plan.position(candidate.name());
  }

  /** Any single value as text; null if it is missing. */
  static @Nullable UTF8String text(InternalRow row, int position, DataType type) {
    if (row.isNullAt(position)) {
      return null;
    }
    Object value = row.get(position, type);
    if (type.equals(DataTypes.DateType)) {
      value = LocalDate.ofEpochDay((Integer) value);
    } else if (type.equals(DataTypes.TimestampType)) {
      value = Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
    } else if (value instanceof byte[] bytes) {
      value = HexFormat.of().formatHex(bytes);
    }
    return value instanceof UTF8String text ? text : UTF8String.fromString(value.toString());
  }

  Candidate candidate() {
    return candidate;
  }

  /** Only tallies the cell. */
  void survey(InternalRow row) {
    if (shape.sequence()) {
      sequence(row);
    } else {
      number(row, false);
    }
  }

  /** NaN if the cell is no number. */
  double number(InternalRow row, boolean decimalComma) {
    if (row.isNullAt(position)) {
      tally.count(Kind.MISSING);
      return Double.NaN;
    }
    if (candidate.categorical()) {
      String word = word(row);
      if (word != null) {
        tally.countWord(word);
      }
    }
    if (storage != Storage.TEXT) {
      double value = storage.number(row, position, type);
      if (Double.isNaN(value)) {
        tally.count(Kind.MISSING);
      }
      return value;
    }
    UTF8String cell = row.getUTF8String(position);
    tally.count(numbers.read(cell), numbers, cell);
    return numbers.value(decimalComma);
  }

  /** The cell as a category, without tallying it; null if it is missing. */
  @Nullable String word(InternalRow row) {
    return numbers.word(text(row, position, type));
  }

  @Nullable Sequence sequence(InternalRow row) {
    Sequence sequence = Sequence.at(row, position, shape);
    if (sequence == null) {
      tally.count(Kind.MISSING);
      return null;
    }
    int stored = sequence.values().numElements();
    int words = 0;
    for (int i = 0; storage == Storage.TEXT && i < stored; i++) {
      words += Double.isNaN(element(sequence.values(), i)) ? 1 : 0;
    }
    tally.countSequence(2 * words > stored ? Kind.TEXT : Kind.PLAIN, sequence.length(), stored);
    return sequence;
  }

  /** NaN if the element is no number. */
  double element(ArrayData values, int index) {
    if (values.isNullAt(index)) {
      return Double.NaN;
    }
    if (storage != Storage.TEXT) {
      return storage.number(values, index, type);
    }
    numbers.read(values.getUTF8String(index));
    return numbers.value(false);
  }

  /** Why the cell, read as {@code value}, cannot be used: the words that follow its name. */
  String complaint(InternalRow row, double value) {
    return complaint(row, position, value);
  }

  String complaint(SpecializedGetters values, int at, double value) {
    Kind kind =
        values.isNullAt(at)
            ? Kind.MISSING
            : storage == Storage.TEXT ? numbers.read(values.getUTF8String(at)) : Kind.PLAIN;
    if (kind == Kind.MISSING) {
      return "is missing";
    }
    String shown =
        storage == Storage.TEXT
            ? Phrases.quote(values.getUTF8String(at).toString())
            : Double.toString(value);
    if (Double.isNaN(value)) {
      boolean otherMark = kind == Kind.POINT || kind == Kind.COMMA;
      return "is "
          + shown
          + (otherMark
              ? ", which has another decimal mark than its column"
              : ", which is not a number");
    }
    return "is "
        + shown
        + (Double.isInfinite(value)
            ? ", which is not finite"
            : ", which is too large to square and sum");
  }
}
