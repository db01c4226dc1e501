package org.slipsolver.core.search;

import java.util.Optional;

/**
 * A part of a method. What it needs from earlier rounds is passed to its constructor, and what it
 * leaves for later ones is the type of a {@link Leaving} stage.
 *
 * <p>A stage has a budget of counted work, not of time. It reads only what earlier rounds left, so
 * the threads do not change the result.
 */
public interface Stage {
  /** For the log and for {@link org.slipsolver.core.Result#stage}. */
  String name();

  /** Asked as the stage's round begins. */
  default boolean suits(Search search) {
    return true;
  }

  /** Offers the search's run what it finds. */
  void run(Search search);

  /** A stage that leaves something besides the controls that it offers. It runs once. */
  abstract class Leaving<T> implements Stage {
    private Optional<T> left = Optional.empty();

    abstract Optional<T> find(Search search);

    @Override
    public final void run(Search search) {
      left = find(search);
    }

    /** For later rounds. Empty if the stage did not run, or found nothing. */
    public final Optional<T> left() {
      return left;
    }
  }
}
