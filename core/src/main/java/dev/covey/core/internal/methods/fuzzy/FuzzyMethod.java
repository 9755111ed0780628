package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.Init;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Iterations;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.MembershipTotals;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.quality.Selection;
import java.util.List;

/** Fuzzy c-means. */
public final class FuzzyMethod implements Method<FuzzyOptions> {
  public static final FuzzyMethod INSTANCE = new FuzzyMethod();
  public static final Figure<Double> COEFFICIENT = Figure.listed("metrics.partitionCoefficient");
  public static final Figure<Double> ENTROPY = Figure.listed("metrics.partitionEntropy");

  private FuzzyMethod() {}

  @Override
  public About about() {
    return new About(
        "fuzzy",
        "FuzzyCMeans",
        "graded memberships of each cluster, by fuzzy c-means",
        "--input examples/iris.csv --k 3 --output out",
        "--input genes.csv --k 4..12 --fuzziness 1.3 --scale standard --output out");
  }

  @Override
  public OptionTable<FuzzyOptions> options() {
    return OptionTable.of(FuzzyOptions.of(1));
  }

  @Override
  public Needs needs(FuzzyOptions options) {
    return SoftLabeler.NEEDS;
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of(
        LabelColumn.distances(), new LabelColumn.Vectors(LabelColumn.MEMBERSHIP, k, new double[0]));
  }

  @Override
  public Fit fit(Points points, FuzzyOptions options, FitContext context) {
    FuzzyFitter fitter = new FuzzyFitter(points, options);
    Starts starts = Starts.of(points, options, context);
    Selection<FuzzyFit> sweep = fitter.fit(starts, context.loop());
    FuzzyFit chosen = sweep.chosen().model();
    MembershipTotals totals = MembershipTotals.take(points, chosen.model().memberships());
    FuzzyFit fit = starts.given() ? chosen : chosen.arranged(totals.largestFirst());
    context.describe(sweep);
    Figures figures =
        context
            .figures()
            .put(Figure.OBJECTIVE, fit.objective())
            .put("fuzziness", options.fuzziness())
            .put(COEFFICIENT, totals.coefficient())
            .put(ENTROPY, totals.entropy());
    starts.describeMovement(figures, fit.model().centroids());
    fit.coincidence().ifPresent(figures::warn);
    Iterations.describe(figures, "objective", fit.history(), fit.converged());
    return new Fit(fit.model());
  }

  @Override
  public Model load(ModelReader reader) {
    double fuzziness = reader.get("fuzziness", Double.class);
    reader.require(fuzziness > 1 && Double.isFinite(fuzziness), "the fuzziness is not above 1");
    double[][] centers = reader.getRows("centers", reader.dimension()).toDense().toRows();
    return new FittedFuzzy(centers, fuzziness, reader.get("objective", Double.class));
  }

  @Override
  public void warmUp(double[][] rows, FuzzyOptions options) {
    LocalFit.of(
        this,
        rows,
        null,
        FuzzyOptions.of(4).withInit(Init.RANDOM).withMaxIterations(6).withFuzziness(1.2));
  }
}
