package dev.covey.internal.output;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One run's exclusive hold on an output. Each run writes a file of its own and then looks for
 * others, which needs neither an atomic create nor a rename. A claim lapses when its process has
 * ended or, seen from another machine, when it has not been renewed for a while.
 */
final class Claim implements AutoCloseable {
  private static final String SUFFIX = ".claim";
  private static final Duration RENEWAL = Duration.ofSeconds(20);
  private static final Duration LAPSE = Duration.ofMinutes(5);
  private static final int CONTESTED_TRIES = 8;
  private static final long CONTESTED_WAIT_MILLIS = 100;

  private final Location directory;
  private final String name = System.currentTimeMillis() + "-" + UUID.randomUUID() + SUFFIX;
  private final String owner = host() + "\n" + ProcessHandle.current().pid() + "\n";
  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(Claim::daemon);
  private boolean released;

  private Claim(Location directory) {
    this.directory = directory;
  }

  static Claim take(Location directory, Location output) throws IOException {
    Claim claim = new Claim(directory);
    directory.child(claim.name).write(claim.owner);
    for (int attempt = 1; ; attempt++) {
      List<String> rivals = claim.rivals();
      if (rivals.isEmpty()) {
        claim.renewer.scheduleWithFixedDelay(
            claim::renew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
        return claim;
      }
      // Two runs that start together see each other: the later name gives way, the earlier waits.
      if (rivals.get(0).compareTo(claim.name) < 0 || attempt == CONTESTED_TRIES) {
        claim.close();
        throw new InvalidInputException(
            "Another run is writing to "
                + output
                + ". Wait for it, or choose another --output. If it was killed on another machine, its hold lapses after "
                + LAPSE.toMinutes()
                + " minutes.");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CONTESTED_WAIT_MILLIS));
    }
  }

  static boolean isClaim(String name) {
    return name.endsWith(SUFFIX);
  }

  /** False if this run stalled for so long that another took over. */
  synchronized boolean held() throws IOException {
    return !released && directory.child(name).exists();
  }

  private List<String> rivals() throws IOException {
    // The file system's own clock, since the machines' clocks may differ.
    long now = modified(directory.child(name));
    List<String> rivals = new ArrayList<>();
    for (String other : directory.list()) {
      if (isClaim(other) && !other.equals(name)) {
        if (alive(directory.child(other), now)) {
          rivals.add(other);
        } else {
          directory.child(other).delete();
        }
      }
    }
    return rivals;
  }

  private static boolean alive(Location claim, long now) throws IOException {
    try {
      List<String> owner = new String(claim.read(), StandardCharsets.UTF_8).lines().toList();
      boolean ended =
          owner.size() == 2
              && owner.get(0).equals(host())
              && owner.get(1).matches("\\d{1,18}")
              && ProcessHandle.of(Long.parseLong(owner.get(1))).isEmpty();
      return !ended && now - modified(claim) < LAPSE.toMillis();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  private static long modified(Location file) throws IOException {
    return file.files().getFileStatus(file.path()).getModificationTime();
  }

  private synchronized void renew() {
    try {
      if (held()) {
        directory.child(name).write(owner);
      }
    } catch (IOException e) {
      // The next renewal tries again, and the claim is checked before anything is published.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    released = true;
    renewer.shutdown();
    directory.child(name).delete();
  }

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The message still starts with this machine's name.
      return String.valueOf(e.getMessage());
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "covey-claim");
    thread.setDaemon(true);
    return thread;
  }
}
