package dev.covey.internal.cli.command;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.InvalidInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the number of clusters, for every command that takes one. */
final class CountFlags {
  @Option(
      names = "--k",
      paramLabel = "K",
      description = "The number of clusters (5), or candidates to choose from (2..12 or 4,8,16).")
  private @Nullable String candidates;

  @Option(
      names = "--choose-by",
      paramLabel = "RULE",
      description =
          "How to choose among candidates: ${COMPLETION-CANDIDATES}."
              + " Default: bic for gmm, otherwise silhouette.")
  private @Nullable Criterion criterion;

  /** The count, for a command that can do without one. */
  Optional<ClusterCount> optional() {
    if (candidates == null) {
      if (criterion != null) {
        throw new InvalidInputException("--choose-by needs candidates, such as --k 2..12.");
      }
      return Optional.empty();
    }
    ClusterCount count = ClusterCount.parse(candidates);
    return Optional.of(criterion == null ? count : count.chosenBy(criterion));
  }

  /** The count, which the user must have given. */
  ClusterCount required() {
    return optional()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--k is missing. Give the number of clusters (--k 5),"
                        + " or candidates to choose from (--k 2..12)."));
  }
}
