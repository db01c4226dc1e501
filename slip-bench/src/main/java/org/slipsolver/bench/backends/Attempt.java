package org.slipsolver.bench.backends;

import org.slipsolver.core.Step;

/**
 * One backend on one subproblem. Without an answer, the value is 0: that of the current control.
 */
record Attempt(
    String backend, Status status, double value, double bound, double seconds, String message) {
  enum Status {
    OPTIMAL,
    /** Ended by itself without a proof. */
    FEASIBLE,
    TIME_OUT,
    FAILED
  }

  static Attempt of(String backend, Step step, double timeLimit) {
    // Solvers read their own clocks, and may stop a little early.
    Status unproven = step.seconds() >= 0.95 * timeLimit ? Status.TIME_OUT : Status.FEASIBLE;
    Status status = step.isOptimal() && step.seconds() <= timeLimit ? Status.OPTIMAL : unproven;
    return new Attempt(backend, status, step.value(), step.bound(), step.seconds(), "");
  }

  static Attempt failed(String backend, String message) {
    return new Attempt(backend, Status.FAILED, 0, Double.NEGATIVE_INFINITY, Double.NaN, message);
  }

  boolean ended() {
    return status == Status.OPTIMAL || status == Status.FEASIBLE;
  }

  /** The time for means: a time-out or a failure counts as the limit. */
  double chargedSeconds(double timeLimit) {
    return ended() ? seconds : timeLimit;
  }
}
