package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;
import java.util.List;
import java.util.function.Supplier;

/** The one iteration loop. Fits that run together, such as restarts, share each pass. */
public final class Loop {
  /** A loop that nobody watches. */
  public static final Loop PLAIN = new Loop(new Observer() {});

  private final Observer observer;

  public Loop(Observer observer) {
    this.observer = observer;
  }

  /**
   * The starting centres of the next run, which an observer may have kept from an earlier attempt.
   */
  public List<Block> seeds(Points points, Supplier<List<Block>> seeding) {
    return observer.seeds(points, seeding);
  }

  /** Runs every fit until it is done. */
  public <S> void run(Points points, List<? extends Iterative<S>> fits) {
    observer.starting(fits);
    for (int round = 1; ; round++) {
      List<? extends Iterative<S>> running = fits.stream().filter(fit -> !fit.done()).toList();
      if (running.isEmpty()) {
        break;
      }
      List<Pass<S>> passes = running.stream().<Pass<S>>map(Iterative::pass).toList();
      List<S> statistics = points.aggregate(Pass.together(passes));
      for (int i = 0; i < running.size(); i++) {
        running.get(i).update(statistics.get(i));
      }
      observer.advanced(round, fits);
    }
    observer.finished(fits);
  }

  /** Shows progress, times the fit, and saves and restores checkpoints. */
  public interface Observer {
    default List<Block> seeds(Points points, Supplier<List<Block>> seeding) {
      return seeding.get();
    }

    default void starting(List<? extends Iterative<?>> fits) {}

    default void advanced(int round, List<? extends Iterative<?>> fits) {}

    default void finished(List<? extends Iterative<?>> fits) {}
  }
}
