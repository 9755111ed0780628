package dev.covey.internal.io.parquet;

import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The row groups of some splits, copied byte for byte, each with its share of the added rows.
 * Encoding the input's columns afresh would take longer than clustering them.
 *
 * @param metadata for the footer
 */
public record SplicedPart(
    List<FileSplit> splits,
    StructType added,
    Iterator<NewRows> batches,
    Map<String, String> metadata)
    implements PartFile {

  @Override
  public void write(Location target, Configuration configuration) throws IOException {
    FileSplit first = splits.get(0);
    InputFile firstFile = first.open(configuration);
    ParquetMetadata firstFooter = first.footer(firstFile, configuration);
    Dealer dealer = new Dealer(batches);
    try (PartWriter part =
        new PartWriter(target, firstFooter.getFileMetaData().getSchema(), added)) {
      append(first, firstFile, firstFooter, dealer, part);
      for (FileSplit split : splits.subList(1, splits.size())) {
        InputFile file = split.open(configuration);
        append(split, file, split.footer(file, configuration), dealer, part);
      }
      if (dealer.deal(1, part.encoders())) {
        throw first.changed();
      }
      part.finish(metadata);
    }
  }

  private static void append(
      FileSplit split, InputFile file, ParquetMetadata footer, Dealer dealer, PartWriter part)
      throws IOException {
    try (SeekableInputStream in = file.newStream()) {
      for (BlockMetaData group : footer.getBlocks()) {
        if (!dealer.deal(group.getRowCount(), part.encoders())) {
          throw split.changed();
        }
        if (group.getRowCount() > 0) {
          part.append(group, in);
        }
      }
    }
  }

  /** Cuts batches where row groups end. */
  private static final class Dealer {
    private final Iterator<NewRows> batches;
    private @Nullable NewRows open;
    private int next;

    Dealer(Iterator<NewRows> batches) {
      this.batches = batches;
    }

    /** Returns false if there are not so many rows left. */
    boolean deal(long rows, List<ColumnEncoder> encoders) throws IOException {
      for (long left = rows; left > 0; ) {
        if (open == null || next == open.size()) {
          if (!batches.hasNext()) {
            return false;
          }
          open = batches.next();
          next = 0;
        }
        int count = (int) Math.min(left, open.size() - next);
        open.encode(next, next + count, encoders);
        next += count;
        left -= count;
      }
      return true;
    }
  }
}
