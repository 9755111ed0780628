package dev.covey.core.internal.methods.dbscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.DbscanOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.shard.LocalShards;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BlockLabelsTest {
  @Property(tries = 40, seed = "1")
  void theLabelsThatComeBackAreThoseOfASearch(@ForAll long seed) {
    Random random = new Random(seed);
    List<Block> blocks = new ArrayList<>();
    for (int block = 0; block < 5; block++) {
      double[] weights = seed % 2 == 0 ? null : random.ints(80, 0, 3).asDoubleStream().toArray();
      blocks.add(
          new DenseBlock(
              2,
              random.ints(160, 0, 30).asDoubleStream().toArray(),
              RowTags.NONE.withWeights(weights)));
    }
    blocks.add(blocks.get(4));
    LocalShards<Block> shards =
        new LocalShards<>(List.of(blocks.subList(0, 3), blocks.subList(3, 6)));

    DbscanFit fit =
        DbscanFitter.fit(
            new Regions.Source(new LocalPoints(blocks, 2), shards, 1 + random.nextInt(6)),
            DbscanOptions.of(1.5, 5),
            1,
            unused -> {});

    assertThat(
            MarkedLabels.pair(
                    blocks.stream(),
                    fit.labels().get().collect().stream(),
                    (block, known) -> known.labels())
                .toList())
        .usingRecursiveComparison()
        .isEqualTo(blocks.stream().map(fit.cores().gathered()::label).toList());
  }
}
