package dev.covey.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The number of clusters, or the candidates to choose it from.
 *
 * <pre>{@code
 * ClusterCount.of(5);
 * ClusterCount.range(2, 12).chosenBy(Criterion.GAP);
 * }</pre>
 */
public final class ClusterCount implements Serializable {
  private static final long serialVersionUID = 1;

  /** Every candidate is a whole fit whose model stays in memory until the choice is made. */
  private static final int MAX_CANDIDATES = 200;

  private static final Pattern PART = Pattern.compile("(-?\\d+)(?:\\s*\\.\\.\\s*(-?\\d+))?");

  private final int[] candidates;
  private final @Nullable Criterion criterion;

  private ClusterCount(int[] candidates, @Nullable Criterion criterion) {
    this.candidates = Arrays.stream(candidates).sorted().distinct().toArray();
    this.criterion = criterion;
    if (candidates.length == 0) {
      throw new InvalidInputException("--k needs a number of clusters, such as --k 5.");
    }
    if (this.candidates[0] < 1) {
      throw new InvalidInputException("--k must be at least 1, not " + this.candidates[0] + ".");
    }
    requireFew(this.candidates.length);
  }

  /** One number of clusters, or several to choose from, in any order. */
  public static ClusterCount of(int... candidates) {
    return new ClusterCount(candidates, null);
  }

  /** Every number from {@code first} to {@code last}, both included. */
  public static ClusterCount range(int first, int last) {
    if (last < first) {
      throw new InvalidInputException(
          "--k " + first + ".." + last + " runs backwards. Write " + last + ".." + first + ".");
    }
    requireFew((long) last - first + 1);
    return of(IntStream.rangeClosed(first, last).toArray());
  }

  /** Reads {@code 5}, {@code 2..12}, {@code 4,8,16} or a mixture such as {@code 2..4,8}. */
  public static ClusterCount parse(String text) {
    IntStream.Builder candidates = IntStream.builder();
    for (String part : text.split(",", -1)) {
      Matcher matcher = PART.matcher(part.strip());
      if (!matcher.matches()) {
        throw new InvalidInputException(
            "--k cannot be '"
                + text
                + "'. Give a whole number (5), a range (2..12) or a list (4,8,16).");
      }
      int first = number(matcher.group(1));
      int last = matcher.group(2) == null ? first : number(matcher.group(2));
      Arrays.stream(range(first, last).candidates).forEach(candidates);
    }
    return of(candidates.build().toArray());
  }

  private static int number(String digits) {
    if (digits.matches("-?0*\\d{1,9}")) {
      return Integer.parseInt(digits);
    }
    throw new InvalidInputException(
        "--k is "
            + digits
            + ", and must be from 1 to the limit of 999,999,999. It also cannot exceed the number of rows, or what memory holds. Choose another --k.");
  }

  private static void requireFew(long count) {
    if (count > MAX_CANDIDATES) {
      throw new InvalidInputException(
          "--k names "
              + count
              + " candidates and the limit is "
              + MAX_CANDIDATES
              + ". Start with a coarse list, such as --k 10,20,50,100.");
    }
  }

  /** The same candidates, chosen among by {@code criterion} and not by the method's default. */
  public ClusterCount chosenBy(Criterion criterion) {
    if (criterion == Criterion.ELBOW && candidates.length == 2) {
      throw new InvalidInputException(
          "--choose-by elbow needs at least three values of --k to see a bend, such as --k 1..10.");
    }
    return new ClusterCount(candidates, Objects.requireNonNull(criterion));
  }

  /** The candidates, distinct and ascending. */
  public int[] candidates() {
    return candidates.clone();
  }

  /** The largest candidate, which is k itself when there is only one. */
  public int largest() {
    return candidates[candidates.length - 1];
  }

  /** Whether there is more than one candidate. */
  public boolean isSweep() {
    return candidates.length > 1;
  }

  /** The criterion that was asked for; when empty, the method's default applies. */
  public Optional<Criterion> criterion() {
    return Optional.ofNullable(criterion);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClusterCount count
        && Arrays.equals(candidates, count.candidates)
        && criterion == count.criterion;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(candidates) + Objects.hashCode(criterion);
  }

  /** The candidates in the form that {@link #parse} reads. */
  @Override
  public String toString() {
    if (isSweep() && largest() - candidates[0] + 1 == candidates.length) {
      return candidates[0] + ".." + largest();
    }
    return Arrays.stream(candidates).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }
}
