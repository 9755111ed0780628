package dev.covey.internal.som;

import dev.covey.core.SomOptions;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.som.SomFitter;
import dev.covey.core.internal.methods.som.SomMap;
import dev.covey.core.internal.methods.som.SomSolution;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.support.Json;
import java.util.Map;
import java.util.TreeMap;

/** A self-organising map on prepared rows. */
public record SomJob(SomOptions settings) implements Job {
  @Override
  public Needs needs() {
    return FittedSom.NEEDS;
  }

  @Override
  public Map<String, Object> options() {
    return new TreeMap<>(
        Map.of(
            "grid",
            settings.columns() + "x" + settings.rows(),
            "maxIterations",
            settings.maxIterations()));
  }

  @Override
  public Fitted fit(Training training) {
    SomFitter fitter = new SomFitter(training.points(), settings);
    SomSolution solution = fitter.fit(training.seeding(fitter::start), training.run().loop());
    SomMap map = solution.map();
    training.summarizeCenters(map.centers());
    training
        .summary()
        .put("objective", solution.objective())
        .put("iterations", solution.history().length)
        .put("history", solution.history())
        .put("quantizationError", solution.quantizationError())
        .put("topographicError", solution.topographicError())
        .put("grid", map.grid());
    training.run().details().set("uMatrix", Json.of(map.uMatrix()));
    if (map.lattice().units() > training.points().rows()) {
      training
          .summary()
          .warn(
              "The map has "
                  + map.lattice().units()
                  + " units for "
                  + training.points().rows()
                  + " rows, so some are empty. A smaller --grid would say more.");
    }
    return new FittedSom(map, solution.quantizationError(), solution.topographicError());
  }
}
