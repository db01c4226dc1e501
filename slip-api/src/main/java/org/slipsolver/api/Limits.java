package org.slipsolver.api;

import java.util.function.BooleanSupplier;

/** When a backend must stop short of a proof, and what it may use. Immutable. */
public final class Limits {
  private static final Limits NONE =
      new Limits(0, Double.POSITIVE_INFINITY, () -> false, 0, 1, Long.MAX_VALUE);

  private final long started;
  private final double seconds;
  private final BooleanSupplier cancelled;
  private final double gap;
  private final int threads;
  private final long work;

  private Limits(
      long started, double seconds, BooleanSupplier cancelled, double gap, int threads, long work) {
    this.started = started;
    this.seconds = seconds;
    this.cancelled = cancelled;
    this.gap = gap;
    this.threads = threads;
    this.work = work;
  }

  /** Solve to optimality on one thread, however long it takes. */
  public static Limits none() {
    return NONE;
  }

  /** Replaces the time limit by one that runs from now. */
  public Limits withTimeLimit(double seconds) {
    return new Limits(
        System.nanoTime(),
        Require.notNegative("the time limit", seconds),
        cancelled,
        gap,
        threads,
        work);
  }

  /** Also stops once the condition holds. It is polled often, from any thread. */
  public Limits withCancellation(BooleanSupplier condition) {
    return new Limits(
        started,
        seconds,
        () -> cancelled.getAsBoolean() || condition.getAsBoolean(),
        gap,
        threads,
        work);
  }

  /** Lets a backend stop once value − bound ≤ gap·|value|. */
  public Limits withGap(double gap) {
    return new Limits(started, seconds, cancelled, Require.notNegative("gap", gap), threads, work);
  }

  public Limits withThreads(int threads) {
    if (threads < 1 || threads > 1024) {
      throw new BadInputException("threads must be from 1 to 1024, but is " + threads);
    }
    return new Limits(started, seconds, cancelled, gap, threads, work);
  }

  /**
   * Limits the search to about this many arithmetic operations, counted so that every run stops at
   * the same place. It binds only solvers whose {@link MiqpSolver#countsWork} is true.
   */
  public Limits withWork(long operations) {
    Require.notNegative("the work limit", (double) operations);
    return new Limits(started, seconds, cancelled, gap, threads, operations);
  }

  /** Infinite without a time limit, and never negative. */
  public double remainingSeconds() {
    return Double.isInfinite(seconds)
        ? seconds
        : Math.max(0, seconds - (System.nanoTime() - started) / 1e9);
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Whether the time is up or the solve is cancelled. */
  public boolean shouldStop() {
    return remainingSeconds() == 0 || isCancelled();
  }

  public double gap() {
    return gap;
  }

  public int threads() {
    return threads;
  }

  /** {@link Long#MAX_VALUE} without a limit. */
  public long work() {
    return work;
  }
}
