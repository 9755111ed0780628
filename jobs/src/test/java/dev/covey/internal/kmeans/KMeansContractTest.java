package dev.covey.internal.kmeans;

import dev.covey.testing.MethodContract;
import java.util.List;

class KMeansContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("kmeans", "--k", "3");
  }
}
