package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.util.List;
import java.util.stream.Stream;

/** Counts clusters before their {@link ClusterTotals} are fetched, since those may not fit. */
final class Census {
  /** Up to so many values in all are added up on the driver, which saves two stages. */
  private static final int FEW_VALUES = 1 << 18;

  private final Shards<Parcel> totals;
  private final List<long[]> counts;

  /** Takes the parts of the totals, addressed to the shards that add them up. */
  Census(Shards<Parcel> parts) {
    int most = FEW_VALUES / parts.count();
    List<Parcel> brought =
        parts
            .transform((shard, own) -> Stream.of(ClusterTotals.sum(own)))
            .expand(sum -> sum.values.length <= most ? Stream.of(sum) : Stream.empty())
            .collect();
    Shards<Parcel> together =
        brought.size() == parts.count()
            ? new LocalShards<>(List.of(brought))
            : Parcel.deliver(parts, parts.count());
    totals = together.transform((shard, mail) -> Stream.of(ClusterTotals.sum(mail)));
    counts = totals.map(ClusterTotals::clustersAndNoise).collect();
  }

  DbscanTrial trial(double eps) {
    return new DbscanTrial(
        eps,
        counts.stream().mapToLong(count -> count[0]).sum(),
        counts.stream().mapToLong(count -> count[1]).sum());
  }

  List<Parcel> totals() {
    return totals.collect();
  }
}
