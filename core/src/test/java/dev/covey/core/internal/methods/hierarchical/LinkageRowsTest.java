package dev.covey.core.internal.methods.hierarchical;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinkageRowsTest {
  /** The textbook's table of all pairs, with the slots that settle ties in the same way. */
  private static final class Table implements Clusters {
    private final double[][] distances;
    private final double[] weights;
    private final List<Integer> left = new ArrayList<>();
    private final Linkage linkage;

    Table(Sample sample, Linkage linkage) {
      this.linkage = linkage;
      weights = sample.weights().clone();
      distances = new double[sample.size()][];
      AllPairs.whole(sample, (row, all) -> distances[row] = all.clone());
      IntStream.range(0, sample.size()).forEach(left::add);
    }

    @Override
    public int count() {
      return left.size();
    }

    @Override
    public int any() {
      return left.get(0);
    }

    @Override
    public Neighbor nearest(int cluster) {
      int best = -1;
      for (int other : left) {
        if (other != cluster
            && (best < 0 || distances[cluster][other] < distances[cluster][best])) {
          best = other;
        }
      }
      return new Neighbor(best, distances[cluster][best]);
    }

    @Override
    public Join merge(int kept, int dropped, double distance) {
      double share =
          linkage == Linkage.AVERAGE ? weights[dropped] / (weights[kept] + weights[dropped]) : 0.5;
      for (int other : left) {
        double first = distances[kept][other];
        double second = distances[dropped][other];
        distances[kept][other] =
            linkage == Linkage.COMPLETE
                ? Math.max(first, second)
                : first + share * (second - first);
        distances[other][kept] = distances[kept][other];
      }
      weights[kept] += weights[dropped];
      left.set(left.indexOf(dropped), left.get(left.size() - 1));
      left.remove(left.size() - 1);
      return new Join(kept, dropped, distance);
    }
  }

  private static void assertSameJoins(Random random, int rows, int dimension, Linkage linkage) {
    double[][] points = new double[rows][];
    Arrays.setAll(points, row -> random.ints(dimension, 0, 9).asDoubleStream().toArray());
    HierarchicalOptions options = HierarchicalOptions.of(linkage);
    Sample sample =
        Linkages.draw(Sampler.of(LocalPoints.of(points), Distance.of(Metric.EUCLIDEAN)), options);

    assertThat(NeighborChain.join(new LinkageRows(sample, linkage), sample.size()))
        .isEqualTo(NeighborChain.join(new Table(sample, linkage), sample.size()));
  }

  @Property(tries = 15, seed = "1")
  void tiedRowsJoinAsInATableBitForBit(@ForAll long seed) {
    Random random = new Random(seed);
    for (Linkage linkage : List.of(Linkage.AVERAGE, Linkage.WEIGHTED, Linkage.COMPLETE)) {
      assertSameJoins(random, 2 + random.nextInt(300), random.nextInt(4) == 0 ? 160 : 3, linkage);
    }
  }

  @Test
  void soDoRowsEnoughToShareAmongTheCores() {
    assertSameJoins(new Random(1), 2100, 150, Linkage.AVERAGE);
  }
}
