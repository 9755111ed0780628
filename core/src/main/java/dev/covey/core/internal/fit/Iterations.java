package dev.covey.core.internal.fit;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.text.Phrases;
import java.util.stream.IntStream;

/** What the methods that improve a start, step by step, say of their way. */
public final class Iterations {
  private Iterations() {}

  /** For a run that stops once it has settled. The history ends at the model's objective. */
  public static void describe(
      Figures figures, String quantity, double[] history, boolean converged) {
    describe(
        figures,
        quantity,
        history,
        converged ? "The fit settled after " : "The fit was still moving when it stopped after ");
    figures.put(Figure.CONVERGED, converged);
    if (!converged) {
      figures.warn(
          "The fit stopped at --max-iter "
              + history.length
              + " while it was still improving. Raise --max-iter or --tol.");
    }
  }

  /** For any run, with the words that come before its number of iterations. */
  public static void describe(Figures figures, String quantity, double[] history, String ending) {
    figures
        .put(Figure.ITERATIONS, history.length)
        .put(Figure.HISTORY, history)
        .draw(
            new Drawing.Curve(
                "convergence",
                "Convergence",
                ending + Phrases.count(history.length, "iteration") + ".",
                Drawing.Axis.fromOne("iteration", history.length, Double.NaN),
                new Drawing.Axis(quantity, history)));
  }

  /** Says how far each centre ended from the start that the user gave, in the scaled space. */
  public static void describeMovement(Figures figures, Block start, Block end) {
    if (start.rows() == end.rows()) {
      Block from = end instanceof SparseBlock ? start.toSparse() : start.toDense();
      figures.put(
          "moved",
          IntStream.range(0, end.rows())
              .mapToDouble(center -> Math.sqrt(SquaredDistance.between(from, center, end, center)))
              .toArray());
    }
  }
}
