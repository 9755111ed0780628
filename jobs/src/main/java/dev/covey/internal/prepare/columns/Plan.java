package dev.covey.internal.prepare.columns;

import dev.covey.core.internal.fit.Needs;
import dev.covey.internal.io.table.NumberRules;
import java.io.Serializable;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * All that a task needs to turn rows into blocks.
 *
 * @param schema of the rows that the task is given
 * @param layout null while it has to be guessed
 * @param imputes whether a bad value becomes NaN, to be filled in later, and not a skipped row
 * @param unscaled whether the metric will see the values as they are read
 */
public record Plan(
    StructType schema,
    Roles roles,
    NumberRules rules,
    Needs needs,
    @Nullable Layout layout,
    boolean imputes,
    boolean unscaled)
    implements Serializable {

  public Plan with(Layout settled) {
    return new Plan(schema, roles, rules, needs, settled, imputes, unscaled);
  }

  public Plan reading(StructType other) {
    return new Plan(other, roles, rules, needs, layout, imputes, unscaled);
  }

  /** Where a column is in the rows; -1 if there is none, or it is not being read. */
  public int position(@Nullable String column) {
    return column == null || schema.getFieldIndex(column).isEmpty()
        ? -1
        : schema.fieldIndex(column);
  }
}
