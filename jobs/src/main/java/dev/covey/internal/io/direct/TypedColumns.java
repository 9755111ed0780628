package dev.covey.internal.io.direct;

import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.table.ColumnUnion;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Casts;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.FolderColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns of a table of typed files, and where each kind of file has them.
 *
 * @param stored by kind and column, the field that holds it, or -1
 * @param folders the columns that folders name, as the folders have them
 * @param widened the columns whose type differs among the files
 */
public record TypedColumns(
    StructType schema,
    List<FileKind> kinds,
    int[][] stored,
    Map<Integer, StructField> folders,
    List<String> widened)
    implements Serializable {
  static TypedColumns of(List<FileKind> kinds, InputFiles input, String source) {
    ColumnUnion union = new ColumnUnion();
    List<int[]> places =
        kinds.stream()
            .map(
                kind ->
                    union.place(
                        Columns.unique(kind.fields().stream().map(StructField::name).toList())))
            .toList();
    List<String> folderNames = input.partitionColumns();
    int[] ofFolders = union.place(folderNames);
    int count = union.names().size();
    Limits.checkColumns(count, source);
    Map<Integer, StructField> folders = new HashMap<>();
    for (int folder = 0; folder < ofFolders.length; folder++) {
      folders.put(ofFolders[folder], folderColumn(folderNames.get(folder), input));
    }
    int[][] stored = new int[kinds.size()][count];
    for (int kind = 0; kind < stored.length; kind++) {
      Arrays.fill(stored[kind], -1);
      for (int field = 0; field < places.get(kind).length; field++) {
        stored[kind][places.get(kind)[field]] = field;
      }
    }
    return new TypedColumns(new StructType(), kinds, stored, folders, List.of())
        .typed(union.names());
  }

  private static StructField folderColumn(String name, InputFiles input) {
    List<String> values =
        input.files().stream()
            .map(file -> file.partition().getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    DataType type = FolderColumns.typeOf(values);
    boolean numbers =
        type.equals(DataTypes.StringType)
            && values.stream().allMatch(value -> value.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?"));
    return numbers ? Columns.untyped(name) : DataTypes.createStructField(name, type, true);
  }

  private TypedColumns typed(List<String> names) {
    StructField[] fields = new StructField[names.size()];
    List<String> mixed = new ArrayList<>();
    for (int column = 0; column < fields.length; column++) {
      List<StructField> forms = new ArrayList<>();
      for (int kind = 0; kind < kinds.size(); kind++) {
        forms.add(source(kind, column).field());
      }
      DataType type = forms.stream().map(StructField::dataType).reduce(Casts::common).orElseThrow();
      if (forms.stream().anyMatch(form -> !form.dataType().equals(type))) {
        mixed.add(names.get(column));
      }
      fields[column] =
          new StructField(
              names.get(column), Casts.withoutNullType(type), true, forms.get(0).metadata());
    }
    return new TypedColumns(new StructType(fields), kinds, stored, folders, mixed);
  }

  /** A file's own column wins over its folder's. One without a type has no values. */
  public Additions.Column source(int kind, int column) {
    StructField folder = folders.get(column);
    if (isTyped(kind, column)) {
      return own(kind, column);
    } else if (folder != null && stored[kind][column] < 0) {
      return new Additions.Column(folder, null, -1);
    }
    int typed =
        IntStream.range(0, kinds.size())
            .filter(other -> isTyped(other, column))
            .findFirst()
            .orElse(-1);
    if (typed >= 0 || stored[kind][column] >= 0) {
      return own(typed >= 0 ? typed : kind, column);
    }
    return own(
        IntStream.range(0, kinds.size())
            .filter(other -> stored[other][column] >= 0)
            .findFirst()
            .orElseThrow(),
        column);
  }

  private boolean isTyped(int kind, int column) {
    return stored[kind][column] >= 0
        && !own(kind, column).field().dataType().equals(DataTypes.NullType);
  }

  private Additions.Column own(int kind, int column) {
    return new Additions.Column(
        kinds.get(kind).fields().get(stored[kind][column]), kinds.get(kind), stored[kind][column]);
  }

  /** Whether every file gives the column in batches, as the table has it. */
  boolean decodes(int column) {
    DataType type = schema.fields()[column].dataType();
    return IntStream.range(0, kinds.size())
        .allMatch(
            kind -> {
              Additions.Column source = source(kind, column);
              return source.field().dataType().equals(type)
                  && (source.owner() == null
                      || (source.owner() == kinds.get(kind)
                          && kinds.get(kind).decodes(source.index())));
            });
  }
}
