package dev.covey.internal.output;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;

/**
 * The process behind a claim, in a form that fits a file name.
 *
 * @param machine a hash of the host's name
 * @param started the process's start in seconds, which tells it from a later one with its number
 */
record Owner(String machine, long pid, long started) {
  static final Owner SELF =
      new Owner(machineHash(), ProcessHandle.current().pid(), startOf(ProcessHandle.current()));

  /** The start of a process is worked out from the boot time, which moves as the clock is set. */
  private static final long CLOCK_SLACK_SECONDS = 30;

  /** Known only for a process of this machine. */
  boolean hasEnded() {
    return machine.equals(SELF.machine)
        && ProcessHandle.of(pid)
            .map(Owner::startOf)
            .map(now -> now > 0 && started > 0 && Math.abs(now - started) > CLOCK_SLACK_SECONDS)
            .orElse(true);
  }

  @Override
  public String toString() {
    return machine + "-" + pid + "-" + started;
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  private static String machineHash() {
    String host;
    try {
      host = InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The message still starts with this machine's name.
      host = String.valueOf(e.getMessage());
    }
    return Long.toHexString(
        UUID.nameUUIDFromBytes(host.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits());
  }
}
