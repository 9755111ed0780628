package dev.covey.core.internal.fit;

import dev.covey.core.internal.quality.Scatter;
import dev.covey.core.internal.shard.Shards;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model, and what its fit found on the way, so that it need not be found again.
 *
 * @param means of the rows of each cluster
 * @param labels of the blocks of {@link Site#shards}
 */
public record Fit(
    Model model,
    @Nullable Supplier<Scatter.Means> means,
    @Nullable Supplier<Shards<MarkedLabels>> labels) {
  public Fit(Model model) {
    this(model, null, null);
  }
}
