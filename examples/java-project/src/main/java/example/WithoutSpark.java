package example;

import dev.covey.core.KMeansOptions;
import dev.covey.core.local.LocalKMeans;
import java.util.Arrays;

/** Splits an array of rows in two. */
public final class WithoutSpark {
  public static void main(String[] args) {
    double[][] rows = {{0, 0}, {0, 1}, {1, 0}, {9, 9}, {9, 8}};
    LocalKMeans model = LocalKMeans.fit(rows, KMeansOptions.of(2));
    System.out.println(Arrays.toString(model.predict(rows)));
  }
}
