package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts clusters before their {@link ClusterTotals} are fetched, since those may not fit. */
final class Census {
  /** Up to so many values in all come along with the counts, which saves a job. */
  private static final int FEW_VALUES = 1 << 18;

  private final Shards<Parcel> totals;
  private final List<Count> counts;

  Census(Shards<Parcel> totals) {
    this.totals = totals;
    int most = FEW_VALUES / totals.count();
    counts = totals.map(records -> new Count(records, most)).collect();
  }

  DbscanTrial trial(double eps) {
    return new DbscanTrial(
        eps,
        counts.stream().mapToLong(count -> count.clustersAndNoise[0]).sum(),
        counts.stream().mapToLong(count -> count.clustersAndNoise[1]).sum());
  }

  List<Parcel> totals() {
    List<Parcel> brought =
        counts.stream().map(count -> count.records).filter(Objects::nonNull).toList();
    return brought.size() == counts.size() ? brought : totals.collect();
  }

  private static final class Count implements Serializable {
    final long[] clustersAndNoise;
    final @Nullable Parcel records;

    Count(Parcel records, int mostValues) {
      clustersAndNoise = ClusterTotals.clustersAndNoise(records);
      this.records = records.values.length <= mostValues ? records : null;
    }
  }
}
