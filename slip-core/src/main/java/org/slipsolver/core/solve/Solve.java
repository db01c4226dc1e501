package org.slipsolver.core.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Method;
import org.slipsolver.core.Option;
import org.slipsolver.core.Result;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.fit.Breach;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.fit.Watchdog;
import org.slipsolver.core.milp.MilpPlant;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.Gate;
import org.slipsolver.core.run.Listeners;
import org.slipsolver.core.run.Log;
import org.slipsolver.core.run.Options;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.Radii;
import org.slipsolver.core.trustregion.Stationarity;

/**
 * A solve from its start to its result. It runs the method, and runs it again from the best control
 * if that shows the objective to be computed too coarsely. However the method ends, the result is
 * the best control that has passed the gate.
 */
public final class Solve {

  /** The share of a time limit that is kept for making the best control accurate. */
  private static final double KEPT = 0.1;

  private final Algorithm algorithm;
  private final Run.Context context;
  private Run run;

  private Solve(Algorithm algorithm, Problem problem, Run.Context context) {
    this.algorithm = algorithm;
    this.context = context;
    Inspection.doubtsAboutData(problem).forEach(context.log()::warn);
    run = Beginning.of(problem, context);
  }

  public static Result of(
      Problem problem,
      Algorithm algorithm,
      Options options,
      Backends backends,
      Listeners listeners) {
    AtomicBoolean abandoned = new AtomicBoolean();
    Limits limits =
        options
            .startLimits()
            .withCancellation(listeners.cancelled())
            .withCancellation(abandoned::get);
    double seconds = limits.remainingSeconds();
    boolean mayRefine = problem.hasReals() || !problem.objective().discretisation().isEmpty();
    try (Watchdog watchdog = new Watchdog()) {
      watchdog.watch(limits);
      Run.Context context =
          new Run.Context(
              options,
              backends,
              listeners,
              mayRefine && Double.isFinite(seconds)
                  ? limits.withTimeLimit((1 - KEPT) * seconds)
                  : limits,
              limits,
              watchdog,
              new Log(listeners.onIteration()),
              abandoned,
              false);
      return new Solve(algorithm, problem, context).execute();
    }
  }

  private Result execute() {
    try {
      StopReason reason = runMethod();
      for (int round = 0; round < Model.REFINEMENTS && refine(); round++) {
        StopReason again = run.limits().shouldStop() ? atLimit() : runMethod();
        reason = reason == StopReason.TIME_LIMIT && again != StopReason.PROVEN ? reason : again;
      }
      return finish(reason);
    } catch (Stopped e) {
      throw new SolveException(
          "the solve was stopped before the objective had evaluated the start");
    } catch (SolveException | BadInputException | OutOfMemoryError e) {
      if (run.best().isEmpty()
          || (e instanceof BadInputException && context.log().backend().isEmpty())) {
        throw e;
      }
      String message =
          e instanceof OutOfMemoryError
              ? "out of memory; use fewer cells, or a larger heap such as SLIP_JAVA_OPTS=-Xmx8g"
              : e.getMessage() + "";
      throw new SolveException(message, e, result(StopReason.FAILED, Optional.empty()));
    }
  }

  private StopReason runMethod() {
    StopReason reason;
    try {
      reason = algorithm.solve(run);
    } catch (Stopped e) {
      if (run.best().isEmpty()) {
        throw e;
      }
      reason = StopReason.COMPLETED;
    }
    if (run.gate().isProven()) {
      return StopReason.PROVEN;
    }
    boolean mayBeCutShort = reason == StopReason.NO_STEP_FOUND || reason == StopReason.COMPLETED;
    if (mayBeCutShort && run.limits().shouldStop()) {
      return atLimit();
    }
    return reason == StopReason.COMPLETED && run.gate().isCutShort(run.best().orElseThrow())
        ? StopReason.EFFORT_SPENT
        : reason;
  }

  private StopReason atLimit() {
    return context.limits().isCancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
  }

  /** Begins a new run if the best control asks for a finer objective, also at a limit. */
  private boolean refine() {
    if (run.wasInterrupted()) {
      return false;
    }
    try {
      if (run.limits().shouldStop() && !run.gate().isProven()) {
        run.gate().estimate().ifPresent(this::confirm);
      }
      Point best = run.best().orElseThrow();
      Optional<Objective> finer =
          run.problem().hasReals()
              ? MilpPlant.refined(run)
              : run.model().objective().refined(run.values(best));
      if (finer.isEmpty()) {
        return false;
      }
      Run next = run.resumedWith(finer.get());
      Model model = next.modelAt(best.reals().withoutLevels());
      Point point = model.evaluatePastLimits(best.control());
      if (!next.as(run.gate().best().orElseThrow().stage(), -2).offer(model, point)) {
        return false;
      }
      run = next;

      return true;
    } catch (Stopped e) {
      return false;
    }
  }

  /** Asks the objective what the result still needs, unless it has stopped answering. */
  private Result finish(StopReason reason) {
    Optional<Breach.Report> breach = Optional.empty();
    try {
      if (!run.wasInterrupted()) {

        Point best = run.best().orElseThrow();
        Model model = run.modelOfBest();
        double[] values = model.space().levels().values(best.control());
        Optional<Breach> worst =
            best.keepsConstraints()
                ? Optional.empty()
                : Optional.of(Breach.of(model.constraints(), model.constraints().values(values)));
        breach = worst.map(found -> found.describe(model.constraints()));
        model.objective().warnings(values).forEach(context.log()::warn);
        worst.ifPresent(
            found -> context.log().warn(advice(model.constraints().isEquality(found.index()))));
        if (run.gate().stationarity(best).isEmpty()
            && model.space().isChain()
            && !model.isConstrained()) {
          run.gate()
              .noteStationarity(
                  best, Stationarity.of(model, best.control(), model.objective().gradient(values)));
        }
      }
    } catch (Stopped e) {
      context
          .log()
          .warn("the objective was interrupted, so the final control has not had its last checks");
    }
    if (reason == StopReason.EFFORT_SPENT) {
      context
          .log()
          .warn("the search stopped short of a local optimum; a larger effort lets it go on");
    }
    return result(reason, breach);
  }

  private String advice(boolean missesEquality) {
    if (run.gate().isInfeasible() && !inDoubt()) {
      return "it is proven that no control on these cells keeps the constraints; loosen one, or try more cells";
    }
    return "no control within the tolerance was found, though one may exist; "
        + (missesEquality && !run.problem().hasReals()
            ? "switches on a grid seldom meet an == exactly, so raise tolerance or set switching_times = \"free\""
            : algorithm.method() == Method.AUTO
                ? "try more time or effort, or more cells"
                : "try the method auto, or more cells");
  }

  private void confirm(Gate.Offer estimate) {
    run.as(estimate.stage(), estimate.rank())
        .offer(run.model(), run.model().evaluatePastLimits(estimate.point().control()));
  }

  private Result result(StopReason reason, Optional<Breach.Report> breach) {
    Gate.Offer offer = run.gate().best().orElseThrow();
    Point best = offer.point();
    Log log = context.log();
    boolean trusted = !inDoubt();
    return new SolveResult(
        best,
        offer.stage(),
        best.reals().levels().orElse(run.problem().space().levels()),
        reason == StopReason.PROVEN && !trusted ? StopReason.COMPLETED : reason,
        trusted ? run.gate().bound() : OptionalDouble.empty(),
        run.model().isConstrained() ? OptionalDouble.of(best.violation()) : OptionalDouble.empty(),
        best.keepsConstraints()
            ? breach
            : breach.or(
                () ->
                    Optional.of(
                        new Breach.Report(
                            "a constraint is broken by " + (float) best.violation(),
                            OptionalDouble.empty()))),
        log.relaxedFit(),
        run.gate().stationarity(best),
        log.history(),
        log.backend().orElse("none"),
        log.seconds(),
        log.warnings(),
        context.options().with(Option.RADIUS, Radii.first(run)).describe(),
        context.options().get(Option.START),
        run.resumedFrom().map(coarse -> run.problem()),
        offer.refinedFit());
  }

  private boolean inDoubt() {
    return context.log().warnings().stream().anyMatch(text -> text.startsWith(Objective.IN_DOUBT));
  }
}
