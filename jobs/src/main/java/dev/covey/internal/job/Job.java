package dev.covey.internal.job;

import dev.covey.internal.model.Fitted;
import dev.covey.internal.prepare.Needs;
import java.util.Map;

/** A method with its options, ready to be fitted on the driver. */
public interface Job {
  /** The form in which the method wants its rows. */
  Needs needs();

  /** The options, as the saved model records them. */
  Map<String, Object> options();

  /** Fits the model, and adds what is special to the method to the summary. */
  Fitted fit(Training training);
}
