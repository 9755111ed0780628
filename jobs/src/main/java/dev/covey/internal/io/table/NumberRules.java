package dev.covey.internal.io.table;

import dev.covey.internal.io.files.ReadOptions;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known, before the cells are seen, of how a table writes numbers as text.
 *
 * @param decimal the decimal mark, if the user has named it
 * @param missing the texts that stand for no value, if the user has named them
 * @param delimiter the separator of fields, which hints at the decimal mark
 */
public record NumberRules(
    @Nullable Character decimal, @Nullable List<String> missing, char delimiter)
    implements Serializable {

  public static NumberRules of(ReadOptions options) {
    return new NumberRules(options.decimal(), options.missing(), ',');
  }
}
