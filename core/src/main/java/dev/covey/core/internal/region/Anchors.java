package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.ShardLabeler;
import java.util.Optional;

/**
 * The stored points by which a model labels rows. They are a {@link Labeler} or a {@link
 * ShardLabeler}.
 */
public interface Anchors {
  default Optional<ShardLabeler> remote() {
    return this instanceof ShardLabeler remote ? Optional.of(remote) : Optional.empty();
  }
}
