package dev.covey.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.support.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A run's key figures and tables. */
final class Facts {
  private static final int MOST_LINES = 100;
  private static final int MOST_COLUMNS = 40;
  private static final int LONGEST_LINE = 400;

  /** Where each key figure is in the summary, in the order shown. */
  private static final List<String> FIGURES =
      List.of(
          "/noise",
          "/rows/skipped",
          "/rows/sampled",
          "/eps",
          "/sigma",
          "/objective",
          "/logLikelihood",
          "/bic",
          "/quantizationError",
          "/topographicError",
          "/metrics/silhouette",
          "/metrics/adjustedRand");

  private Facts() {}

  static void figures(Page page, JsonNode summary) {
    for (String path : FIGURES) {
      JsonNode value = summary.at(path);
      boolean idle =
          (path.startsWith("/rows") && value.asLong() == 0)
              || (path.equals("/objective") && summary.has("logLikelihood"));
      if (value.isNumber() && !idle) {
        String key = path.substring(path.lastIndexOf('/') + 1);
        page.figure(
            Text.capitalized(Text.words(key)) + (path.startsWith("/rows") ? " rows" : ""),
            Nodes.shown(value));
      }
    }
  }

  static void tables(Page page, JsonNode summary) {
    page.listing("candidates", "Candidates", "", candidates(summary.path("sweep")));
    page.listing("measures", "Measures", "", numbers(summary.path("metrics")));
    page.listing(
        "classes",
        "Known classes",
        "The rows of each class of --label in each cluster, for up to "
            + MOST_LINES
            + " classes and "
            + MOST_COLUMNS
            + " clusters.",
        contingency(summary.path("contingency")));
    page.listing("drift", "Drift from the training rows", "", numbers(summary.path("drift")));
  }

  /** The rows and columns of the input that took no part. */
  static void omissions(Page page, Prepared prepared) {
    Grid skipped = Grid.of(List.of("Row and reason"));
    prepared.skippedExamples().stream()
        .limit(MOST_LINES)
        .forEach(example -> skipped.add(List.of(Text.clip(Secrets.redact(example), LONGEST_LINE))));
    page.listing(
        "skipped",
        "Skipped rows",
        Phrases.count(prepared.rowsSkipped(), "row")
            + " in all. Each is in assignments/ with its reason.",
        skipped);
    Grid leftOut = Grid.of(List.of("Column", "Reason"));
    prepared.leftOut().entrySet().stream()
        .limit(MOST_LINES)
        .forEach(
            entry ->
                leftOut.add(
                    List.of(Text.name(entry.getKey()), Text.clip(entry.getValue(), LONGEST_LINE))));
    page.listing(
        "left-out",
        "Columns that are not features",
        prepared.leftOut().size() > MOST_LINES ? "summary.json lists them all." : "",
        leftOut);
  }

  private static Grid candidates(JsonNode sweep) {
    Set<String> keys = new LinkedHashSet<>();
    sweep.forEach(candidate -> candidate.fieldNames().forEachRemaining(keys::add));
    Grid table = Grid.of(keys.stream().map(Text::words).toList());
    Nodes.items(sweep)
        .limit(MOST_LINES)
        .forEach(
            candidate ->
                table.add(keys.stream().map(key -> Nodes.shown(candidate.path(key))).toList()));
    return table;
  }

  private static Grid contingency(JsonNode section) {
    Grid table =
        Grid.of(
            Stream.concat(
                    Stream.of("class"),
                    Nodes.items(section.path("clusters")).limit(MOST_COLUMNS).map(Nodes::shown))
                .toList());
    for (int row = 0; row < Math.min(MOST_LINES, section.path("counts").size()); row++) {
      table.add(
          Stream.concat(
                  Stream.of(section.path("classes").path(row)),
                  Nodes.items(section.path("counts").get(row)).limit(MOST_COLUMNS))
              .map(Nodes::shown)
              .toList());
    }
    return table;
  }

  /** An object's numbers as one row. */
  private static Grid numbers(JsonNode section) {
    List<String> keys = new ArrayList<>();
    section.fieldNames().forEachRemaining(keys::add);
    keys.removeIf(key -> !section.get(key).isNumber());
    Grid table = Grid.of(keys.stream().map(Text::words).toList());
    if (!keys.isEmpty()) {
      table.add(keys.stream().map(key -> Nodes.shown(section.get(key))).toList());
    }
    return table;
  }
}
