package dev.covey.internal.cli.command;

import dev.covey.core.ClusterCount;
import dev.covey.core.Covariance;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.internal.fuzzy.FuzzyJob;
import dev.covey.internal.gmm.GmmJob;
import dev.covey.internal.image.Clusterer;
import dev.covey.internal.job.Job;
import dev.covey.internal.kmeans.KMeansJob;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How an image command clusters its pixels or blocks. */
final class ImageFlags {
  @Mixin private CountFlags count;

  @Option(names = "--method", paramLabel = "NAME", description = "kmeans (default), gmm or fuzzy.")
  private Method method = Method.KMEANS;

  @Option(names = "--restarts", paramLabel = "N", description = "Starts to keep the best of.")
  private @Nullable Integer restarts;

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations.")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--tol",
      paramLabel = "X",
      description = "When to stop, as in the method's own command.")
  private @Nullable Double tolerance;

  @Option(
      names = "--covariance",
      paramLabel = "FORM",
      description = "For gmm: ${COMPLETION-CANDIDATES}.")
  private @Nullable Covariance covariance;

  @Option(names = "--fuzziness", paramLabel = "X", description = "For fuzzy: a number above 1 (2).")
  private @Nullable Double fuzziness;

  enum Method {
    KMEANS,
    GMM,
    FUZZY
  }

  /** Checks the options before it starts Spark. */
  Clusterer clusterer(Invocation invocation) {
    if (covariance != null && method != Method.GMM) {
      throw new InvalidInputException("--covariance needs --method gmm.");
    }
    if (fuzziness != null && method != Method.FUZZY) {
      throw new InvalidInputException("--fuzziness needs --method fuzzy.");
    }
    ClusterCount k = count.required();
    job(k, invocation.seed());
    invocation.run().summary().put("method", method.name().toLowerCase(Locale.ROOT));
    return new Clusterer(invocation.run(), k, possible -> job(possible, invocation.seed()));
  }

  private Job job(ClusterCount k, long seed) {
    return switch (method) {
      case KMEANS -> {
        KMeansOptions usual = KMeansOptions.of(k).withSeed(seed);
        yield new KMeansJob(
            usual
                .withRestarts(or(restarts, usual.restarts()))
                .withMaxIterations(or(maxIterations, usual.maxIterations()))
                .withTolerance(or(tolerance, usual.tolerance())));
      }
      case GMM -> {
        GmmOptions usual = GmmOptions.of(k).withSeed(seed);
        yield new GmmJob(
            usual
                .withCovariance(or(covariance, usual.covariance()))
                .withRestarts(or(restarts, usual.restarts()))
                .withMaxIterations(or(maxIterations, usual.maxIterations()))
                .withTolerance(or(tolerance, usual.tolerance())));
      }
      case FUZZY -> {
        FuzzyOptions usual = FuzzyOptions.of(k).withSeed(seed);
        yield new FuzzyJob(
            usual
                .withFuzziness(or(fuzziness, usual.fuzziness()))
                .withRestarts(or(restarts, usual.restarts()))
                .withMaxIterations(or(maxIterations, usual.maxIterations()))
                .withTolerance(or(tolerance, usual.tolerance())));
      }
    };
  }

  private static <T> T or(@Nullable T given, T usual) {
    return given == null ? usual : given;
  }
}
