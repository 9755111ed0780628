package dev.covey.core.internal.option;

/** Lets Covey reach the table of an options class, which its users cannot. */
public abstract class Tabled<O> {
  protected abstract OptionTable<O> table();
}
