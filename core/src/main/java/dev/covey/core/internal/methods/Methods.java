package dev.covey.core.internal.methods;

import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.methods.dbscan.DbscanMethod;
import dev.covey.core.internal.methods.fuzzy.FuzzyMethod;
import dev.covey.core.internal.methods.gmm.GmmMethod;
import dev.covey.core.internal.methods.hdbscan.HdbscanMethod;
import dev.covey.core.internal.methods.hierarchical.HierarchicalMethod;
import dev.covey.core.internal.methods.kmeans.KMeansMethod;
import dev.covey.core.internal.methods.kmedoids.KMedoidsMethod;
import dev.covey.core.internal.methods.som.SomMethod;
import dev.covey.core.internal.methods.spectral.SpectralMethod;
import dev.covey.core.internal.option.Option;
import java.util.List;
import java.util.Optional;

/** Every method, in the order that the help lists them. */
public final class Methods {
  public static final List<Method<?>> ALL =
      List.of(
          KMeansMethod.INSTANCE,
          GmmMethod.INSTANCE,
          FuzzyMethod.INSTANCE,
          DbscanMethod.INSTANCE,
          HdbscanMethod.INSTANCE,
          HierarchicalMethod.INSTANCE,
          KMedoidsMethod.INSTANCE,
          SpectralMethod.INSTANCE,
          SomMethod.INSTANCE);

  private Methods() {}

  public static Optional<Method<?>> named(String command) {
    return ALL.stream().filter(method -> method.name().equals(command)).findFirst();
  }

  /** An option that several methods share, as the first of them declares it. */
  public static Option option(String name) {
    return firstWith(name).options().find(name).orElseThrow();
  }

  public static Method<?> firstWith(String option) {
    return ALL.stream()
        .filter(method -> method.options().find(option).isPresent())
        .findFirst()
        .orElseThrow();
  }
}
