package dev.covey.internal.prepare;

import dev.covey.core.Metric;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a job asks of its blocks.
 *
 * @param sparse whether it can work on sparse blocks
 * @param ids whether it refers to rows by name; if not, blocks carry names only where they take
 *     little room
 * @param clusterColumn the column of an existing clustering, which the blocks then carry
 */
public record Needs(Metric metric, boolean sparse, boolean ids, @Nullable String clusterColumn)
    implements Serializable {

  public Needs(Metric metric, boolean sparse, boolean ids) {
    this(metric, sparse, ids, null);
  }

  public Needs withClusterColumn(String name) {
    return new Needs(metric, sparse, ids, name);
  }
}
