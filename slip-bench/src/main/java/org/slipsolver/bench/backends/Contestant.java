package org.slipsolver.bench.backends;

import com.google.common.collect.Iterators;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.bench.Bench;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;

/**
 * A backend under test. One that throws, or ignores its time limit, spoils only its own figures.
 */
final class Contestant implements AutoCloseable {
  /** A backend has hung if it needs this long beyond twice its time limit. */
  private static final double GRACE_SECONDS = 20;

  /** Solves slower than this are steady enough not to be repeated. */
  private static final double REPEAT_SECONDS = 0.5;

  final String id;
  private final Slip slip;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new ThreadFactoryBuilder().setDaemon(true).build());
  private boolean hung;

  Contestant(String id, Slip slip) {
    this.id = id;
    this.slip = slip.backend(id);
  }

  /** Solves the subproblems in turn, and again, for about this long. */
  void warmUp(Collection<Subproblem> subproblems, double seconds, Bench bench) {
    Limits limits = Limits.none().withTimeLimit(seconds).withCancellation(bench.cancelled());
    Iterator<Subproblem> endless = Iterators.cycle(subproblems);
    boolean works = true;
    while (works && endless.hasNext() && !limits.shouldStop()) {
      works = attempt(endless.next(), limits.remainingSeconds()).status() != Attempt.Status.FAILED;
    }
  }

  /** The fastest of so many solves, each from scratch; or the first that did not end by itself. */
  Attempt replay(Subproblem subproblem, double timeLimit, int repeat) {
    Attempt fastest = attempt(subproblem, timeLimit);
    for (int k = 1; k < repeat && fastest.ended() && fastest.seconds() < REPEAT_SECONDS; k++) {
      Attempt again = attempt(subproblem, timeLimit);
      fastest =
          again.status() == Attempt.Status.FAILED || again.seconds() < fastest.seconds()
              ? again
              : fastest;
    }
    return fastest;
  }

  /** Algorithm 1 on this backend. Throws a {@link SolveException} if it fails. */
  Result solve(Problem problem, double timeLimit) {
    return guarded(timeLimit, () -> slip.timeLimit(timeLimit).solve(problem));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private Attempt attempt(Subproblem subproblem, double timeLimit) {
    try {
      return Attempt.of(
          id, guarded(timeLimit, () -> slip.timeLimit(timeLimit).solve(subproblem)), timeLimit);
    } catch (SolveException e) {
      return Attempt.failed(id, e.getMessage() + "");
    }
  }

  private <T> T guarded(double timeLimit, Callable<T> work) {
    if (!hung) {
      Future<T> task = thread.submit(work);
      try {
        return task.get((long) (2 * timeLimit + GRACE_SECONDS), TimeUnit.SECONDS);
      } catch (ExecutionException e) {
        throw e.getCause() instanceof SolveException ours
            ? ours
            : new SolveException("the backend " + id + " failed: " + e.getCause(), e, null);
      } catch (TimeoutException e) {
        hung = true;
        task.cancel(true);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
    throw new SolveException("the backend " + id + " ignored its time limit and was given up");
  }
}
