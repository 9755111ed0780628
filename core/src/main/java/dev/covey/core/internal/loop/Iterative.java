package dev.covey.core.internal.loop;

/** A fit in progress, on the driver: it asks for a pass, and improves itself from the result. */
public interface Iterative<S> {
  boolean done();

  /** The next pass, which holds the current model. */
  Pass<S> pass();

  void update(S statistics);

  /** Everything that {@link #restore} needs to carry on to the same answer, for checkpoints. */
  double[][] state();

  /** Takes over the state of a fit that was built from the same data and options. */
  void restore(double[][] state);
}
