package dev.covey.internal.io.typed;

import java.io.IOException;
import java.io.Serializable;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/** A format whose files say what their columns are. */
public interface TypedFormat extends Serializable {
  /**
   * What the driver must know of every file.
   *
   * @param kind equal for files that one {@link FileKind} serves
   * @param units the bytes of each piece that can be read alone
   */
  record Contents(Split file, UUID kind, long[] units, boolean encrypted) implements Serializable {}

  Contents survey(Split file, Configuration configuration) throws IOException;

  FileKind kindOf(Split file, Configuration configuration) throws IOException;
}
