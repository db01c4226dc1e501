package org.slipsolver.api.engine;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;

/**
 * One solve by a library, which reports its points, bounds and work here. So the gap, the cutoff,
 * the limits and progress mean the same in every backend. The library gets a tidied model, with at
 * least one column, and all objectives here are that model's. For one thread at a time.
 */
public final class MilpRun {
  /** A bound may pass a reached value by this share of it plus the largest cost. */
  private static final double TOLERANCE = 1e-6;

  /** No library's tolerance lets a point miss a row by this share. */
  private static final double LOOSE = 1e-4;

  private final TidyMilp tidy;
  private final MilpSearch search;
  private final Limits limits;
  private final Consumer<MilpAnswer> progress;
  private Optional<double[]> best = Optional.empty();
  private double value = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private long nodes;
  private long iterations;
  private boolean isFinished;
  private boolean hasNews;
  private @Nullable RuntimeException failure;

  private MilpRun(TidyMilp tidy, MilpSearch search, Limits limits, Consumer<MilpAnswer> progress) {
    this.tidy = tidy;
    this.search = search.below(search.cutoff() * tidy.scale());
    this.limits = limits;
    this.progress = progress;
  }

  /** Calls the library, unless the answer is plain without it. */
  public static MilpAnswer solve(
      Milp model,
      MilpSearch search,
      Limits limits,
      Consumer<MilpAnswer> progress,
      Consumer<MilpRun> library) {
    int columns = model.columns().size();
    if (search.start().filter(start -> start.length != columns).isPresent()) {
      throw new IllegalArgumentException(
          "the start needs a value for each of " + columns + " columns");
    }
    MilpRun run = new MilpRun(TidyMilp.of(model), search, limits, progress);
    if (run.tidy.isContradictory()) {
      run.finish(Double.POSITIVE_INFINITY);
    } else if (columns == 0) {
      run.offer(new double[0]);
      run.finish(run.model().offset());
    } else {
      search
          .start()
          .filter(start -> run.tidy.admits(start, TidyMilp.ROUNDING))
          .ifPresent(run::offer);
      if (!limits.shouldStop()) {
        library.accept(run);
      }
    }
    run.report();
    if (run.failure != null) {
      throw run.failure;
    }
    // An end without a point must not pass for a proof that there is none.
    boolean isAtEnd = run.isFinished && (run.best.isPresent() || Double.isInfinite(run.bound));
    return run.answer(isAtEnd || run.isSettled());
  }

  public Milp model() {
    return tidy.model();
  }

  public MilpSearch search() {
    return search;
  }

  public Limits limits() {
    return limits;
  }

  /** The best point below the cutoff; at first the start, if that is one. Do not change it. */
  public Optional<double[]> best() {
    return best;
  }

  /** Takes over a point, unless it is plainly infeasible, as HiGHS has been seen to report. */
  public void offer(double[] point) {
    double objective = model().value(point);
    if (objective < Math.min(value, search.cutoff()) && tidy.admits(point, LOOSE)) {
      best = Optional.of(point);
      value = objective;
      hasNews = true;
    }
  }

  /** Takes a proven bound. One that a library proves with a cutoff may lie above that. */
  public void raise(double proven) {
    if (Math.min(proven, search.cutoff()) > bound) {
      bound = Math.min(proven, search.cutoff());
      hasNews = true;
    }
  }

  /** Takes the work so far. */
  public void count(long nodesBegun, long iterationsDone) {
    nodes = Math.max(nodes, nodesBegun);
    iterations = Math.max(iterations, iterationsDone);
  }

  /** The library has come to its end or its gap. Its bound is infinite if it finds no point. */
  public void finish(double proven) {
    raise(proven);
    isFinished = true;
  }

  /** Reports any progress, and says whether to search on. Safe in a callback from native code. */
  public boolean goesOn() {
    report();
    return failure == null
        && !isSettled()
        && nodes <= search.nodes()
        && iterations < search.iterations()
        && !limits.shouldStop();
  }

  /** Reports any progress. What the listener throws is kept until the library has returned. */
  public void report() {
    if (hasNews && failure == null) {
      hasNews = false;
      try {
        progress.accept(answer(false));
      } catch (RuntimeException e) {
        failure = e;
      }
    }
  }

  /** Whether the listener has thrown, so that the library must be stopped. */
  public boolean hasFailed() {
    return failure != null;
  }

  private boolean isSettled() {
    return best.isPresent()
        ? value - bound <= limits.gap() * Math.abs(value)
        : bound >= search.cutoff();
  }

  private MilpAnswer answer(boolean isAtEnd) {
    // A bound well above a value that is reached proves only that the library went wrong.
    boolean isWrong = bound - value > TOLERANCE * (Math.abs(value) + tidy.largestCost());
    return new MilpAnswer(
        best.map(double[]::clone),
        isWrong ? Double.NEGATIVE_INFINITY : Math.min(bound, value) / tidy.scale(),
        isAtEnd && !isWrong,
        Math.min(nodes, search.nodes()),
        iterations);
  }
}
