package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import dev.covey.core.internal.methods.soft.Tile;
import java.util.Optional;

/** A fuzzy c-means model. */
public record FittedFuzzy(double[][] centroids, double fuzziness, double objective)
    implements Model {
  @Override
  public Method<?> method() {
    return FuzzyMethod.INSTANCE;
  }

  @Override
  public int k() {
    return centroids.length;
  }

  @Override
  public Needs needs() {
    return SoftLabeler.NEEDS;
  }

  @Override
  public Labeler labeler() {
    return new SoftLabeler(memberships(), false);
  }

  @Override
  public Optional<Block> centers() {
    return Optional.of(DenseBlock.of(centroids));
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("fuzziness", fuzziness)
        .put("objective", objective)
        .putRows("centers", DenseBlock.of(centroids));
  }

  Memberships memberships() {
    return new Memberships(Tile.padded(centroids), fuzziness);
  }
}
