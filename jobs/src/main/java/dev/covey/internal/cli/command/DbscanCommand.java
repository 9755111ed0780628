package dev.covey.internal.cli.command;

import dev.covey.core.DbscanOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.local.LocalDbscan;
import dev.covey.internal.dbscan.DbscanJob;
import dev.covey.internal.job.Job;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "dbscan",
    description = "DBSCAN: dense regions of any shape, and noise.",
    footer = {
      "  covey dbscan --input examples/faithful.csv --scale standard --output out",
      "  covey dbscan --input stops.csv --features lat,lon --metric haversine --eps 150 --output places",
      "  covey dbscan --input points.parquet --eps 0.2,0.4,0.8 --min-points 10 --output out"
    })
final class DbscanCommand extends FitCommand {
  @Option(
      names = "--eps",
      paramLabel = "X|auto|LIST",
      description =
          "How far a row reaches, after scaling; metres for haversine. auto (default) takes the knee of the k-distance curve. A list such as 1,2,4 compares its values and writes the one nearest the knee.")
  private String eps = "auto";

  @Option(
      names = "--min-points",
      paramLabel = "N",
      description =
          "The rows within eps, itself included, that make a row core (twice the features, at least 4).")
  private @Nullable Integer minPoints;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "euclidean (default), sqeuclidean, manhattan, chebyshev, cosine, correlation or haversine.")
  private Metric metric = DbscanOptions.defaults().metric();

  @Override
  Job job(Invocation invocation) {
    DbscanOptions options =
        DbscanOptions.defaults()
            .withEps(epsValues())
            .withMetric(metric)
            .withSeed(invocation.seed());
    return new DbscanJob(minPoints == null ? options : options.withMinPoints(minPoints));
  }

  private double[] epsValues() {
    if (eps.strip().equalsIgnoreCase("auto")) {
      return new double[0];
    }
    try {
      // BigDecimal takes plain numbers only, where parseDouble would read "5d" as 5.
      return Arrays.stream(eps.split(",", -1))
          .mapToDouble(value -> new BigDecimal(value.strip()).doubleValue())
          .toArray();
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--eps is '" + eps + "': give a number, a list such as 0.5,1,2, or auto.", e);
    }
  }

  @Override
  void warmUp(double[][] rows) {
    // Every two features as a point in the plane.
    double[][] plane = new DenseBlock(2, DenseBlock.of(rows).values()).toRows();
    LocalDbscan.fit(plane, DbscanOptions.of(0.05, 6));
  }
}
