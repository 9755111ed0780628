package dev.covey.core.internal.loop;

import java.util.Optional;

/** A fit in progress, on the driver: it asks for a pass, and improves itself from the result. */
public interface Iterative<S> {
  boolean done();

  /** The next pass, which holds the current model. */
  Pass<S> pass();

  void update(S statistics);

  /** Empty if the fit cannot say. */
  default Optional<Standing> standing() {
    return Optional.empty();
  }

  /** Everything that {@link #restore} needs to carry on to the same answer, for checkpoints. */
  double[][] state();

  /** Takes over the state of a fit that was built from the same data and options. */
  void restore(double[][] state);
}
