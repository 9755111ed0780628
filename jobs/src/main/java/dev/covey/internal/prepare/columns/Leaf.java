package dev.covey.internal.prepare.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A column, or a field within a struct column under a name such as {@code position.x}.
 *
 * @param path the ordinals that lead from the column down to the field
 */
record Leaf(StructField field, String column, List<Integer> path) {

  /** The columns in their order, then what is nested in them. */
  static List<Leaf> of(StructType schema) {
    List<Leaf> leaves = new ArrayList<>();
    Stream.of(schema.fields())
        .forEach(field -> leaves.add(new Leaf(field, field.name(), List.of())));
    for (int i = 0; i < leaves.size(); i++) {
      Leaf parent = leaves.get(i);
      if (parent.field.dataType() instanceof StructType struct) {
        IntStream.range(0, struct.size())
            .forEach(ordinal -> leaves.add(parent.child(struct.fields()[ordinal], ordinal)));
      }
    }
    return leaves;
  }

  private Leaf child(StructField inner, int ordinal) {
    return new Leaf(
        DataTypes.createStructField(field.name() + "." + inner.name(), inner.dataType(), true),
        column,
        Stream.concat(path.stream(), Stream.of(ordinal)).toList());
  }
}
