package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Dealer;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Meaning;
import dev.covey.internal.io.typed.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Parquet files with one schema, from one writer. */
final class ParquetKind implements FileKind {
  /** That of the first file, without its row groups. */
  final Struct footer;

  final List<StoredField> stored;
  private final LeafMeanings meanings;
  private final List<StructField> fields;

  ParquetKind(Struct footer, boolean binaryAsText) {
    this.footer = footer;
    Iterator<Struct> elements = footer.structs(Footer.SCHEMA).iterator();
    // A group without leaves has no chunks, and so no values.
    stored =
        StoredField.parse(elements, elements.next().integer(StoredField.CHILDREN)).stream()
            .filter(field -> !field.leaves().isEmpty())
            .toList();
    meanings = new LeafMeanings(Footer.keys(footer), binaryAsText);
    Map<String, StructField> written = FooterKeys.sparkFields(meanings.keys());
    fields = stored.stream().map(field -> typed(field, written.get(field.name()))).toList();
  }

  /** Spark's own account adds what Parquet cannot say, such as that a struct is a Vector. */
  private StructField typed(StoredField field, @Nullable StructField written) {
    Assembly assembly = Assembly.of(field, meanings);
    return written != null && isStoredAs(written.dataType(), assembly.type())
        ? written
        : Meaning.field(field.name(), assembly.type(), assembly.spelled());
  }

  private static boolean isStoredAs(DataType declared, DataType found) {
    if (declared instanceof UserDefinedType<?> custom) {
      return isStoredAs(custom.sqlType(), found);
    } else if (declared instanceof ArrayType one && found instanceof ArrayType other) {
      return isStoredAs(one.elementType(), other.elementType());
    } else if (declared instanceof MapType one && found instanceof MapType other) {
      return isStoredAs(one.keyType(), other.keyType())
          && isStoredAs(one.valueType(), other.valueType());
    } else if (declared instanceof StructType one && found instanceof StructType other) {
      return one.size() == other.size()
          && IntStream.range(0, one.size())
              .allMatch(
                  at -> isStoredAs(one.fields()[at].dataType(), other.fields()[at].dataType()));
    }
    return declared.equals(found)
        || declared instanceof DayTimeIntervalType
        || declared instanceof YearMonthIntervalType;
  }

  @Override
  public List<StructField> fields() {
    return fields;
  }

  @Override
  public Reader<@Nullable Object[]> rows(Split split, int[] columns, Configuration configuration)
      throws IOException {
    return new AssembledRows(
        new RowGroups(split, configuration),
        Arrays.stream(columns).mapToObj(stored::get).toList(),
        meanings,
        footer.text(Footer.CREATED_BY));
  }

  @Override
  public boolean decodes(int column) {
    return vector(column) != null;
  }

  private @Nullable DecodedVector vector(int column) {
    return DecodedVector.of(stored.get(column), fields.get(column).dataType(), meanings);
  }

  @Override
  public Reader<ColumnarBatch> batches(Split split, int[] columns, Configuration configuration)
      throws IOException {
    return new DecodedBatches(
        new RowGroups(split, configuration),
        Arrays.stream(columns).mapToObj(this::vector).toArray(DecodedVector[]::new));
  }

  @Override
  public boolean joinsFiles() {
    return true;
  }

  @Override
  public void copy(
      List<Split> splits,
      Additions additions,
      Dealer dealer,
      OutputStream out,
      Configuration configuration)
      throws IOException {
    new SplicedPart(this, additions).write(splits, dealer, out, configuration);
  }
}
