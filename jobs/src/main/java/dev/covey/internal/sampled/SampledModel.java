package dev.covey.internal.sampled;

import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.model.Fitted;

/** A model that labels rows by their distances to some of its training rows. */
public interface SampledModel extends Fitted {
  Measure measure();

  /** The same model, comparing rows in this way. */
  SampledModel with(Measure measure);

  @Override
  default Needs needs() {
    return Measure.needs(measure().metric(), measure().own());
  }

  @Override
  default Distance distance(FeatureSpace space) {
    return measure().distance();
  }
}
