package dev.covey.internal.report;

import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.overview.FeatureSet;
import dev.covey.core.internal.overview.Overview;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.job.Aside;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.support.Location;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Writes report.html. For a table it makes two passes over the cached rows. */
public final class Report {
  private static final String FILE = "report.html";
  private static final int MOST_BYTES = 2_900_000;

  private static final int MOST_POINTS = 4000;
  private static final int LEAST_POINTS = 1000;
  private static final int SAMPLE_VALUES = 500_000;

  private Report() {}

  /** Loads what every page needs, for a caller with a core to spare. */
  public static void load() {
    Text.percent(Double.parseDouble(Text.number(0.5)));
    Assets.load();
  }

  /**
   * Reports on a clustering of a table, once the summary has its sizes and measures. Much of a
   * report keeps only one core busy, so it is drawn while the caller writes its other results.
   *
   * @param model empty if the clustering came with the input
   * @param writing returns its warnings, and leaves the summary's figures alone
   */
  public static void write(
      Run run,
      Prepared prepared,
      Points labelled,
      Optional<Model> model,
      String command,
      Location directory,
      Supplier<List<String>> writing) {
    try (Aside<Draft> drawing =
        Aside.start(
            "covey-report",
            run.budget(),
            () -> draft(survey(run.summary(), prepared, labelled, model), prepared, command))) {
      List<String> warnings = writing.get();
      run.during(
          Run.Phase.REPORT,
          () -> {
            Draft draft = drawing.result();
            warnings.forEach(run.summary()::warn);
            directory
                .child(FILE)
                .write(
                    (warnings.isEmpty() ? draft : draft(draft.findings(), prepared, command))
                        .html());
            return directory;
          });
    }
  }

  /** The same report, for a caller that writes no files. */
  public static String html(
      Summary summary, Prepared prepared, Points labelled, Model model, String command) {
    return draft(survey(summary, prepared, labelled, Optional.of(model)), prepared, command).html();
  }

  private record Draft(Findings findings, String html) {}

  private static Findings survey(
      Summary summary, Prepared prepared, Points labelled, Optional<Model> model) {
    Map<Integer, Double> sizes = shownClusters(summary);
    FeatureSet selection = Units.select(prepared, sizes.keySet(), summary);
    FeatureSpace space = prepared.space();
    Overview overview =
        Overview.of(
            space.hasIndicators() ? labelled.changed(space::coded) : labelled,
            selection,
            sizes,
            Math.max(LEAST_POINTS, Math.min(MOST_POINTS, SAMPLE_VALUES / selection.size())),
            prepared::profile);
    return new Findings(
        summary, overview, new Units(prepared.space(), overview), model, prepared.clusterNames());
  }

  private static Draft draft(Findings findings, Prepared prepared, String command) {
    String html = page(findings, prepared, command).render();
    // Escaping can make text six times as long, so only the finished page shows whether it fits.
    for (int factor = 2;
        html.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES && factor <= MOST_POINTS;
        factor *= 2) {
      html = page(findings.thinned(factor), prepared, command).render();
    }
    return new Draft(findings, html);
  }

  /**
   * Reports on a run that labels no table. The caller's content, which must be bounded, comes
   * before the fit's.
   */
  public static void write(
      Run run, String headline, String command, Location directory, Consumer<Page> content) {
    run.during(
        Run.Phase.REPORT,
        () -> {
          directory.child(FILE).write(html(run.summary(), headline, command, content));
          return directory;
        });
  }

  static String html(Summary summary, String headline, String command, Consumer<Page> content) {
    Page page = new Page(headline, summary, command);
    content.accept(page);
    Facts.figures(page, summary);
    FitCharts.curves(page, summary);
    Facts.tables(page, summary);
    return page.render();
  }

  private static Map<Integer, Double> shownClusters(Summary summary) {
    long[] sizes = summary.get(Figure.SIZES);
    Map<Integer, Double> shown = new HashMap<>();
    Crowd.of(summary)
        .map(Crowd::shown)
        .orElseGet(() -> IntStream.range(0, sizes.length))
        .forEach(cluster -> shown.put(cluster, (double) sizes[cluster]));
    shown.put(-1, (double) summary.find(Figure.NOISE).orElse(0L));
    shown.values().removeIf(size -> size == 0);
    return shown;
  }

  private static Page page(Findings findings, Prepared prepared, String command) {
    Summary summary = findings.summary();
    Page page =
        new Page(
            Phrases.count(summary.get(Figure.K), "cluster")
                + " in "
                + Phrases.count(findings.rows(), "row"),
            summary,
            command);
    page.figure("Features", Text.number(findings.units().dimension()));
    Facts.figures(page, summary);
    if (!findings.overview().groups().isEmpty()) {
      findings
          .overview()
          .groups()
          .forEach(group -> page.name(group.cluster(), findings.name(group.cluster())));
      ClusterCards.add(page, findings);
      Optional<Crowd> crowd = Crowd.of(summary);
      crowd.ifPresent(many -> many.add(page, findings));
      page.chart(ScatterChart.of(findings).widened());
      ClusterCharts.profile(page, findings);
      if (crowd.isEmpty()) {
        FitCharts.silhouette(page, summary);
      }
      ClusterCharts.certainty(page, findings);
      TreeCharts.add(page, findings);
      summary.drawings(Drawing.Condensed.class).forEach(tree -> CondensedChart.add(page, tree));
    }
    FitCharts.maps(page, summary);
    FitCharts.curves(page, summary);
    Facts.tables(page, summary);
    Facts.omissions(page, prepared.skips(), prepared.leftOut());
    return page;
  }
}
