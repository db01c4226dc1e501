package org.slipsolver.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure of an objective or a backend. The best control before it is not lost. */
public final class SolveException extends RuntimeException {
  private final transient @Nullable Result best;

  public SolveException(String message) {
    this(message, null, null);
  }

  public SolveException(String message, @Nullable Throwable cause, @Nullable Result best) {
    super(message, cause);
    this.best = best;
  }

  /** The best control before the failure, if any had been evaluated. */
  public Optional<Result> best() {
    return Optional.ofNullable(best);
  }
}
