package dev.covey.internal.job;

import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.quality.Scatter;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.LabelledRows;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A method with its options, ready to be fitted on the driver. */
public interface Job {
  /** The form in which the method wants its rows. */
  Needs needs();

  /** The options, as the saved model records them. */
  Map<String, Object> options();

  /** Fits the model, and adds what is special to the method to the summary. */
  Fitted fit(Training training);

  /** A method that finds the labels or the means of the rows while it fits overrides this. */
  default Result train(Training training) {
    Fitted fitted = fit(training);
    return new Result(fitted, () -> fitted.labelled(training.prepared()), null);
  }

  /**
   * A model, with the way to the labels of its training rows, and to their means if it has them.
   */
  record Result(
      Fitted fitted, Supplier<LabelledRows> labelled, @Nullable Supplier<Scatter.Means> means) {}
}
