package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Meaning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * How the leaves of a field are put together into one of Spark's values.
 *
 * @param one the type of one occurrence; a repeated field is an array of those
 * @param spelled as in {@link Meaning}
 * @param converter makes what hands each occurrence to a sink
 */
record Assembly(
    DataType one,
    boolean repeated,
    String spelled,
    Function<Consumer<@Nullable Object>, Converter> converter) {
  static Assembly of(StoredField field, LeafMeanings meanings) {
    if (field.isLeaf()) {
      Meaning meaning = meanings.of(field);
      return new Assembly(
          meaning.type(),
          field.is(Repetition.REPEATED),
          meaning.spelled(),
          sink -> new Leaf(value -> sink.accept(meaning.convert().apply(value))));
    }
    int logical = field.element().struct(StoredField.LOGICAL).chosen();
    ConvertedType converted = field.converted();
    if (field.children().size() == 1 && field.children().get(0).is(Repetition.REPEATED)) {
      StoredField entry = field.children().get(0);
      if (logical == LeafMeanings.LIST || converted == ConvertedType.LIST) {
        return around(
            field,
            wrapsElement(field, entry)
                ? around(entry, of(entry.children().get(0), meanings))
                : of(entry, meanings));
      }
      if (entry.children().size() == 2
          && (logical == LeafMeanings.MAP
              || converted == ConvertedType.MAP
              || converted == ConvertedType.MAP_KEY_VALUE)) {
        return map(field, struct(entry, meanings));
      }
    }
    return struct(field, meanings);
  }

  DataType type() {
    return repeated ? DataTypes.createArrayType(one) : one;
  }

  /** The format's rules for lists of two levels, which older writers made. */
  private static boolean wrapsElement(StoredField list, StoredField entry) {
    return entry.children().size() == 1
        && !entry.children().get(0).is(Repetition.REPEATED)
        && !entry.name().equals("array")
        && !entry.name().equals(list.name() + "_tuple");
  }

  /** A group that stands for its only child. */
  private static Assembly around(StoredField group, Assembly child) {
    return new Assembly(
        child.type(),
        group.is(Repetition.REPEATED),
        child.spelled,
        sink -> group(List.of(child), cells -> sink.accept(cells[0])));
  }

  private static Assembly struct(StoredField group, LeafMeanings meanings) {
    List<Assembly> children = group.children().stream().map(child -> of(child, meanings)).toList();
    StructField[] fields = new StructField[children.size()];
    Arrays.setAll(
        fields,
        at ->
            DataTypes.createStructField(
                group.children().get(at).name(), children.get(at).type(), true));
    return new Assembly(
        new StructType(fields),
        group.is(Repetition.REPEATED),
        "",
        sink -> group(children, cells -> sink.accept(new GenericInternalRow(cells))));
  }

  private static Assembly map(StoredField group, Assembly entries) {
    StructField[] pair = ((StructType) entries.one).fields();
    return new Assembly(
        DataTypes.createMapType(pair[0].dataType(), pair[1].dataType()),
        group.is(Repetition.REPEATED),
        "",
        sink ->
            group(
                List.of(entries),
                cells ->
                    sink.accept(new ArrayBasedMapData(column(cells[0], 0), column(cells[0], 1)))));
  }

  private static ArrayData column(@Nullable Object entries, int column) {
    return new GenericArrayData(
        Stream.of(((ArrayData) Objects.requireNonNull(entries)).array())
            .map(entry -> ((GenericInternalRow) entry).values()[column])
            .toArray());
  }

  /** Hands on a new array of the children's values for each occurrence of their group. */
  static GroupConverter group(List<Assembly> children, Consumer<@Nullable Object[]> sink) {
    return new Group(children, sink);
  }

  private static final class Group extends GroupConverter {
    private final Converter[] converters;
    private final Map<Integer, List<@Nullable Object>> lists = new HashMap<>();
    private final Consumer<@Nullable Object[]> sink;
    private @Nullable Object[] cells = {};

    Group(List<Assembly> children, Consumer<@Nullable Object[]> sink) {
      this.sink = sink;
      converters = new Converter[children.size()];
      Arrays.setAll(
          converters,
          at ->
              children
                  .get(at)
                  .converter
                  .apply(
                      children.get(at).repeated
                          ? lists.computeIfAbsent(at, first -> new ArrayList<>())::add
                          : value -> cells[at] = value));
    }

    @Override
    public Converter getConverter(int child) {
      return converters[child];
    }

    @Override
    public void start() {
      cells = new Object[converters.length];
    }

    @Override
    public void end() {
      lists.forEach(
          (at, values) -> {
            cells[at] = new GenericArrayData(values.toArray());
            values.clear();
          });
      sink.accept(cells);
    }
  }

  private static final class Leaf extends PrimitiveConverter {
    private final Consumer<Object> sink;

    Leaf(Consumer<Object> sink) {
      this.sink = sink;
    }

    @Override
    public void addBinary(Binary value) {
      sink.accept(value.getBytes());
    }

    @Override
    public void addBoolean(boolean value) {
      sink.accept(value);
    }

    @Override
    public void addDouble(double value) {
      sink.accept(value);
    }

    @Override
    public void addFloat(float value) {
      sink.accept(value);
    }

    @Override
    public void addInt(int value) {
      sink.accept(value);
    }

    @Override
    public void addLong(long value) {
      sink.accept(value);
    }
  }
}
