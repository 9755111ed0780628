package dev.covey.benchmarks;

import dev.covey.core.FeatureOptions;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.Init;
import dev.covey.core.internal.fuzzy.FuzzyFit;
import dev.covey.core.internal.fuzzy.FuzzyFitter;
import dev.covey.core.internal.gmm.GmmFit;
import dev.covey.core.internal.gmm.GmmFitter;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.internal.io.Tables;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.soft.SoftJobs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Gaussian mixtures beside MLlib and scikit-learn, and fuzzy c-means beside R's e1071: 20
 * iterations from a random start on cached input. Arguments choose among sklearn, mllib and e1071.
 */
public final class MixtureBenchmark {
  private static final int ROWS = 300_000;
  private static final int FEATURES = 16;
  private static final int K = 16;
  private static final int ITERATIONS = 20;

  private MixtureBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> peers = args.length == 0 ? List.of("sklearn", "mllib", "e1071") : List.of(args);
    SparkSession spark = Bench.spark();
    double[][] rows = Datasets.blobs(ROWS, FEATURES, K, 3, 1);
    String path = Datasets.parquet(spark, "overlapping", rows);
    java.nio.file.Path raw = Bench.writeDoubles("overlapping", rows);
    Bench.header(
        "20 iterations", "peer", "Covey s", "peer s", "ratio", "Covey objective", "peer objective");
    try (Prepared prepared =
        Prepared.of(
            Tables.of(spark.read().parquet(path)), FeatureOptions.defaults(), SoftJobs.NEEDS)) {
      Points points = prepared.points();
      // Before MLlib, after whose run kernels that are new to the JVM are about half as fast.
      if (peers.contains("e1071")) {
        for (double fuzziness : new double[] {2, 1.3}) {
          Run theirs = Run.of(Bench.peer("fuzzy.R", raw, FEATURES, K, ITERATIONS, fuzziness));
          Bench.row(
              warm(() -> fuzzy(points, fuzziness)).beside("fuzzy, " + fuzziness, "e1071", theirs));
        }
      }
      if (peers.contains("sklearn") || peers.contains("mllib")) {
        Run ours = warm(() -> mixture(points));
        if (peers.contains("sklearn")) {
          Bench.row(
              ours.beside(
                  "gmm, full",
                  "scikit-learn",
                  Run.of(Bench.peer("mixture.py", raw, FEATURES, K, ITERATIONS))));
        }
        if (peers.contains("mllib")) {
          Dataset<Row> cached = spark.read().parquet(path).cache();
          cached.count();
          new GaussianMixture().setK(K).setMaxIter(2).setSeed(1).fit(cached);
          Bench.row(ours.beside("gmm, full", "MLlib", mllib(cached)));
        }
      }
    }
    spark.stop();
  }

  /** The median of three runs, after one in which the JVM compiles. */
  private static Run warm(Supplier<Run> run) {
    return Stream.generate(run)
        .limit(4)
        .skip(1)
        .sorted(Comparator.comparingDouble(Run::seconds))
        .toList()
        .get(1);
  }

  private static Run mixture(Points points) {
    GmmOptions options =
        GmmOptions.of(K).withInit(Init.RANDOM).withMaxIterations(ITERATIONS).withTolerance(0);
    List<GmmFit> fits = new ArrayList<>();
    double seconds =
        Bench.seconds(
            () -> {
              GmmFitter fitter = new GmmFitter(points, options);
              fits.add(fitter.fit(fitter.starts(UnaryOperator.identity()), Loop.PLAIN).fit());
            });
    return new Run(seconds, fits.get(0).history().length, fits.get(0).logLikelihood());
  }

  private static Run fuzzy(Points points, double fuzziness) {
    FuzzyOptions options =
        FuzzyOptions.of(K)
            .withFuzziness(fuzziness)
            .withInit(Init.RANDOM)
            .withMaxIterations(ITERATIONS)
            .withTolerance(0);
    List<FuzzyFit> fits = new ArrayList<>();
    double seconds =
        Bench.seconds(
            () -> {
              FuzzyFitter fitter = new FuzzyFitter(points, options);
              fits.add(fitter.fit(fitter.starts(UnaryOperator.identity()), Loop.PLAIN).fit());
            });
    return new Run(seconds, fits.get(0).history().length, fits.get(0).objective());
  }

  private static Run mllib(Dataset<Row> cached) {
    GaussianMixture mixture =
        new GaussianMixture().setK(K).setMaxIter(ITERATIONS).setTol(0).setSeed(1);
    List<org.apache.spark.ml.clustering.GaussianMixtureSummary> fits = new ArrayList<>();
    double seconds = Bench.seconds(() -> fits.add(mixture.fit(cached).summary()));
    return new Run(seconds, fits.get(0).numIter(), fits.get(0).logLikelihood());
  }

  private record Run(double seconds, int iterations, double objective) {
    Run {
      if (iterations != ITERATIONS) {
        throw new IllegalStateException("A run stopped after " + iterations + " iterations");
      }
    }

    static Run of(Bench.Figures figures) {
      return new Run(
          figures.get("seconds"), (int) figures.get("iterations"), figures.get("objective"));
    }

    Object[] beside(String method, String peer, Run theirs) {
      return new Object[] {
        method, peer, seconds, theirs.seconds, theirs.seconds / seconds, objective, theirs.objective
      };
    }
  }
}
