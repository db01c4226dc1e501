package org.slipsolver.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;

/**
 * One solve: its limits, best control, bound and log. A method offers what it finds and returns why
 * it ended; however it ends, the run makes the result from the best offer.
 */
final class Run implements AutoCloseable {
  private final long started = System.nanoTime();
  private final Problem problem;
  private final Options options;
  private final Limits limits;
  private final Watchdog watchdog = new Watchdog();
  private final AtomicBoolean abandoned = new AtomicBoolean();
  private final Model model;
  private final Incumbent incumbent;
  private final List<Iteration> history = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private volatile double lowerBound = Double.NEGATIVE_INFINITY;
  private volatile String backend = "none";
  private OptionalDouble relaxedFit = OptionalDouble.empty();

  Run(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
    limits = options.startLimits().withCancellation(abandoned::get);
    model = Model.of(problem, limits, watchdog);
    incumbent = new Incumbent(options.onImprovement);
    watchdog.watch(limits);
  }

  Problem problem() {
    return problem;
  }

  Options options() {
    return options;
  }

  Limits limits() {
    return limits;
  }

  /** The problem on its own mesh, for the thread that began the run. */
  Model model() {
    return model;
  }

  /** Δ⁰: from the options, or the problem, or the default rule. */
  double firstRadius() {
    return options.radius.orElseGet(
        () -> problem.radius().orElseGet(() -> new Radii(problem.space()).standard()));
  }

  /** Evaluates, offers and logs the start. */
  Point start() {
    Point start = model.evaluatePastLimits(options.start.control(problem.space(), options.seed));
    if (Double.isInfinite(start.objective())) {
      throw new SolveException(
          "the fit is infinite at the start '"
              + options.start
              + "': the simulation blows up; choose another start");
    }
    offer(model, start);
    log(entry("start", model, start, true));
    return start;
  }

  /** Opens a session of the chosen backend, for one thread. */
  CheckedSession openBackend(ControlSpace space) {
    IntegerSubproblemSolver solver = Backends.forSubproblems(options, space);
    if (space.cells() == problem.space().cells() || backend.equals("none")) {
      noteBackend(solver);
    }
    return new CheckedSession(solver, Backends.call(solver, solver::open), options.onSubproblem);
  }

  /** Offers a control of a model's mesh. True if it is the best so far. */
  boolean offer(Model from, Point point) {
    return incumbent.offer(from, point);
  }

  /** The best control so far on the problem's own mesh. The start must have been offered. */
  Point best() {
    return incumbent.best().orElseThrow();
  }

  /** Whether a limit has interrupted the objective, which may not answer again. */
  boolean wasInterrupted() {
    return watchdog.hasFired();
  }

  /** Stops the other threads of a run that has failed. */
  void abandon() {
    abandoned.set(true);
  }

  /** Offers a proven lower bound on J. */
  synchronized void offerBound(double bound) {
    lowerBound = Math.max(lowerBound, bound);
  }

  synchronized void noteRelaxedFit(double fit) {
    relaxedFit = OptionalDouble.of(fit);
  }

  synchronized void warn(String warning) {
    warnings.add(warning);
  }

  /** A log entry that says where a step has got to. */
  Entry entry(String step, Model from, Point point, boolean accepted) {
    OptionalDouble none = OptionalDouble.empty();
    return new Entry(
        step,
        seconds(),
        from.space().cells(),
        point.objective(),
        point.fit(),
        point.tv(),
        accepted,
        none,
        none,
        none,
        none,
        bound(point));
  }

  synchronized void log(Entry entry) {
    history.add(entry);
    options.onIteration.accept(entry);
  }

  /** Runs a method and makes the result. */
  Result execute(Supplier<StopReason> method) {
    try {
      return finish(reasonFor(method));
    } catch (Stopped e) {
      throw new SolveException(
          "the solve was stopped before the objective had evaluated the start");
    } catch (SolveException | BadInputException | OutOfMemoryError e) {
      Optional<Point> best = incumbent.best();
      if (best.isEmpty() || (e instanceof BadInputException && backend.equals("none"))) {
        throw e;
      }
      String message =
          e instanceof OutOfMemoryError
              ? "out of memory; use fewer cells, or a larger heap such as SLIP_JAVA_OPTS=-Xmx8g"
              : e.getMessage() + "";
      throw new SolveException(message, e, result(best.get(), StopReason.FAILED));
    }
  }

  @Override
  public void close() {
    watchdog.close();
  }

  void noteBackend(Backend solver) {
    backend = solver.id();
  }

  void noteStationarity(Point point, OptionalDouble value) {
    incumbent.noteStationarity(point, value);
  }

  private StopReason reasonFor(Supplier<StopReason> method) {
    try {
      StopReason reason = method.get();
      boolean cutShort = reason == StopReason.NO_STEP_FOUND || reason == StopReason.COMPLETED;
      return cutShort && limits.shouldStop() ? limitReached() : reason;
    } catch (Stopped e) {
      if (incumbent.best().isEmpty()) {
        throw e;
      }
      return limitReached();
    }
  }

  private StopReason limitReached() {
    return limits.isCancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
  }

  /** Asks the objective what the result still needs, unless it has stopped answering. */
  private Result finish(StopReason reason) {
    try {
      if (!wasInterrupted()) {
        if (reason == StopReason.CANCELLED || reason == StopReason.TIME_LIMIT) {
          incumbent
              .estimate()
              .ifPresent(point -> offer(model, model.evaluatePastLimits(point.control())));
        }
        int[] control = best().control();
        double[] values = problem.space().levels().values(control);
        if (incumbent.stationarity().isEmpty() && problem.space().isChain()) {
          noteStationarity(
              best(), Stationarity.of(model, control, model.objective().gradient(values)));
        }
        model.objective().warnings(values).forEach(this::warn);
      }
    } catch (Stopped e) {
      warn("the objective was interrupted, so the final control has not had its last checks");
    }
    return result(best(), reason);
  }

  private synchronized Result result(Point best, StopReason reason) {
    OptionalDouble bound =
        reason == StopReason.PROVEN ? OptionalDouble.of(best.objective()) : bound(best);
    return new Finished(
        best,
        problem.space().levels(),
        reason,
        bound,
        relaxedFit,
        incumbent.stationarity(),
        List.copyOf(history),
        backend,
        seconds(),
        List.copyOf(warnings),
        options.describe(firstRadius()));
  }

  private OptionalDouble bound(Point point) {
    return Double.isFinite(lowerBound)
        ? OptionalDouble.of(Math.min(lowerBound, point.objective()))
        : OptionalDouble.empty();
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
