package dev.covey.benchmarks;

import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.KMedoidsOptions;
import dev.covey.core.Linkage;
import dev.covey.core.SpectralOptions;
import dev.covey.core.local.LocalHierarchical;
import dev.covey.core.local.LocalKMedoids;
import dev.covey.core.local.LocalSpectral;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * The methods that compare all pairs, beside fastcluster, R and scikit-learn, from rows in memory
 * to the result. Arguments choose among average, ward, pam, diana and spectral, and may start with
 * "overlapping" for blobs that run into each other.
 */
public final class PairwiseBenchmark {
  private static final int FEATURES = 16;
  private static final int K = 20;

  /** Covey first runs on this share of the rows, so that its loops are compiled. */
  private static final int WARM_UP_DIVISOR = 4;

  private final double side;

  private PairwiseBenchmark(double side) {
    this.side = side;
  }

  public static void main(String[] args) throws IOException {
    List<String> words = new ArrayList<>(List.of(args));
    PairwiseBenchmark benchmark = new PairwiseBenchmark(words.remove("overlapping") ? 3 : 20);
    Bench.header("method", "rows", "peer", "Covey s", "peer s", "ratio", "Covey's result / peer's");
    for (String method :
        words.isEmpty() ? List.of("average", "ward", "pam", "diana", "spectral") : words) {
      switch (method) {
        case "average" ->
            benchmark.compare(method, 20_000, "fastcluster", heights(Linkage.AVERAGE));
        case "ward" -> benchmark.compare(method, 20_000, "fastcluster", heights(Linkage.WARD));
        case "diana" -> benchmark.compare(method, 2_000, "R", heights(Linkage.DIANA));
        case "pam" ->
            benchmark.compare(
                method,
                10_000,
                "R",
                rows -> LocalKMedoids.fit(rows, KMedoidsOptions.of(K)).objective());
        case "spectral" -> benchmark.spectral();
        default -> throw new IllegalArgumentException("There is no benchmark of " + method);
      }
    }
  }

  /** The sum of the heights shows that both sides grew the same tree. */
  private static ToDoubleFunction<double[][]> heights(Linkage linkage) {
    return rows ->
        LocalHierarchical.fit(rows, HierarchicalOptions.of(linkage)).tree().merges().stream()
            .mapToDouble(Dendrogram.Merge::height)
            .sum();
  }

  private void compare(String method, int count, String peer, ToDoubleFunction<double[][]> covey)
      throws IOException {
    double[][] rows = Datasets.blobs(count, FEATURES, K, side, 1);
    Timed ours = time(rows, covey);
    String script = peer.equals("R") ? "pairwise.R" : "pairwise.py";
    print(
        method,
        count,
        peer,
        ours,
        Bench.peer(script, Bench.writeDoubles(method, rows), FEATURES, method, K));
  }

  /** Covey's time includes its search for the width, which scikit-learn is then given. */
  private void spectral() throws IOException {
    double[][] rows = Datasets.blobs(10_000, FEATURES, K, side, 1);
    double[] sigma = new double[1];
    Timed ours =
        time(
            rows,
            some -> {
              LocalSpectral fit = LocalSpectral.fit(some, SpectralOptions.of(K));
              sigma[0] = fit.sigma();
              return (double)
                  Arrays.stream(fit.predict(some)).filter(cluster -> cluster == 0).count();
            });
    for (String solver : List.of("arpack", "lobpcg")) {
      Bench.Figures theirs =
          Bench.peer(
              "pairwise.py",
              Bench.writeDoubles(solver, rows),
              FEATURES,
              "spectral",
              K,
              sigma[0],
              solver);
      print("spectral", rows.length, "scikit-learn, " + solver, ours, theirs);
    }
  }

  private record Timed(double seconds, double result) {}

  private static Timed time(double[][] rows, ToDoubleFunction<double[][]> covey) {
    double[] result = {covey.applyAsDouble(Arrays.copyOf(rows, rows.length / WARM_UP_DIVISOR))};
    double seconds = Bench.seconds(() -> result[0] = covey.applyAsDouble(rows));
    return new Timed(seconds, result[0]);
  }

  private static void print(
      String method, int rows, String peer, Timed ours, Bench.Figures theirs) {
    double seconds = theirs.get("seconds");
    String results = String.format(Locale.ROOT, "%.6f", ours.result / theirs.get("result"));
    Bench.row(method, rows, peer, ours.seconds, seconds, seconds / ours.seconds, results);
  }
}
