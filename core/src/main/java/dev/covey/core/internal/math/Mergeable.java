package dev.covey.core.internal.math;

/** Statistics that take in those of other rows, in any order. */
public interface Mergeable<S> {
  /** Returns the statistics of both, and may change either. */
  S merge(S other);
}
