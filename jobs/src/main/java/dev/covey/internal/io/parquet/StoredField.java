package dev.covey.internal.io.parquet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/**
 * A node of a file's schema, with its {@code SchemaElement} as it was written.
 *
 * @param definition the definition level of its values
 * @param repetition likewise
 * @param firstLeaf the first of its chunks in a row group
 */
record StoredField(
    Struct element, List<StoredField> children, int definition, int repetition, int firstLeaf)
    implements Serializable {
  static final int TYPE = 1;
  static final int LENGTH = 2;
  static final int REPETITION = 3;
  static final int NAME = 4;
  static final int CHILDREN = 5;
  static final int CONVERTED = 6;
  static final int SCALE = 7;
  static final int PRECISION = 8;
  static final int LOGICAL = 10;

  /** In the order of their numbers in a file. */
  private static final List<PrimitiveTypeName> TYPES =
      List.of(
          PrimitiveTypeName.BOOLEAN,
          PrimitiveTypeName.INT32,
          PrimitiveTypeName.INT64,
          PrimitiveTypeName.INT96,
          PrimitiveTypeName.FLOAT,
          PrimitiveTypeName.DOUBLE,
          PrimitiveTypeName.BINARY,
          PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY);

  private static final List<Repetition> REPETITIONS =
      List.of(Repetition.REQUIRED, Repetition.OPTIONAL, Repetition.REPEATED);
  private static final int DEEPEST = 200;

  /** So many trees from the elements, which are in depth-first order. */
  static List<StoredField> parse(Iterator<Struct> elements, int count) {
    return parse(elements, count, 0, 0, new int[1], 0);
  }

  private static List<StoredField> parse(
      Iterator<Struct> elements,
      int count,
      int definition,
      int repetition,
      int[] leaves,
      int depth) {
    if (depth > DEEPEST) {
      throw new IllegalStateException(
          "its schema nests more than " + DEEPEST + " levels deep, which is the limit");
    }
    List<StoredField> fields = new ArrayList<>();
    while (fields.size() < count) {
      Struct element = elements.next();
      Repetition how = REPETITIONS.get(element.integer(REPETITION));
      int defined = definition + (how == Repetition.REQUIRED ? 0 : 1);
      int repeated = repetition + (how == Repetition.REPEATED ? 1 : 0);
      int first = leaves[0];
      List<StoredField> children =
          parse(elements, element.integer(CHILDREN), defined, repeated, leaves, depth + 1);
      leaves[0] += children.isEmpty() && element.has(TYPE) ? 1 : 0;
      fields.add(new StoredField(element, children, defined, repeated, first));
    }
    return fields;
  }

  static Struct element(String name, Repetition how) {
    return new Struct().set(NAME, name).set(REPETITION, REPETITIONS.indexOf(how));
  }

  static Struct element(String name, Repetition how, PrimitiveTypeName type) {
    return element(name, how).set(TYPE, TYPES.indexOf(type));
  }

  String name() {
    return element.text(NAME);
  }

  boolean isLeaf() {
    return children.isEmpty() && element.has(TYPE);
  }

  boolean is(Repetition how) {
    return REPETITIONS.get(element.integer(REPETITION)) == how;
  }

  PrimitiveTypeName stored() {
    return TYPES.get(element.integer(TYPE));
  }

  @Nullable ConvertedType converted() {
    return element.has(CONVERTED) ? ConvertedType.findByValue(element.integer(CONVERTED)) : null;
  }

  /** Itself, and all that is below it, depth first. */
  Stream<StoredField> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(StoredField::all));
  }

  List<StoredField> leaves() {
    return all().filter(StoredField::isLeaf).toList();
  }

  /** The names down to each leaf. */
  List<List<String>> paths() {
    return isLeaf()
        ? List.of(List.of(name()))
        : children.stream()
            .flatMap(child -> child.paths().stream())
            .map(path -> Stream.concat(Stream.of(name()), path.stream()).toList())
            .toList();
  }

  /** The same column, able to be empty. */
  StoredField nullable() {
    if (!is(Repetition.REQUIRED)) {
      return this;
    }
    Struct optional = element.copy().set(REPETITION, REPETITIONS.indexOf(Repetition.OPTIONAL));
    return parse(
            Stream.concat(Stream.of(optional), all().skip(1).map(StoredField::element)).iterator(),
            1)
        .get(0);
  }

  /** For the library's decoders: without any meaning, and named by the number of its first leaf. */
  Type bare() {
    Repetition how = REPETITIONS.get(element.integer(REPETITION));
    String number = String.valueOf(firstLeaf);
    return isLeaf()
        ? new PrimitiveType(how, stored(), element.integer(LENGTH), number)
        : new GroupType(how, number, children.stream().map(StoredField::bare).toList());
  }

  ColumnDescriptor descriptor() {
    return new ColumnDescriptor(
        new String[] {name()}, bare().asPrimitiveType(), repetition, definition);
  }
}
