package dev.covey.internal.job;

/** Tells a waiting user what is going on. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** A new step began, such as "Seeding". */
  default void step(String name) {}

  /** How far the step is, such as "iteration 12". May be called very often. */
  default void detail(String text) {}

  default void warn(String warning) {}
}
