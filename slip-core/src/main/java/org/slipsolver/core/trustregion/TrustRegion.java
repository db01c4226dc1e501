package org.slipsolver.core.trustregion;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.slipsolver.core.Option;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.Step;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.CheckedSession;
import org.slipsolver.core.run.Entry;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.smooth.Merit;

/** Algorithm 1 of Leyffer and Manns, on one mesh. It lowers a {@link Merit}. For one thread. */
public final class TrustRegion {
  /** The most updates of the multipliers of constraints. */
  private static final int ROUNDS = 80;

  /** The rounds in a row that may find nothing better, once a control keeps the constraints. */
  private static final int PATIENCE = 4;

  /** The rounds in a row at one control that breaks the constraints, before they are tightened. */
  private static final int STUCK = 3;

  private final Run run;
  private final Model model;
  private final Radii radii;
  private final double firstRadius;
  private final RadiusRule rule;
  private final Consumer<Entry> log;
  private boolean priced;
  private long subproblemsLeft;

  /** Where the loop ended, and why. */
  public record Halt(Point point, StopReason reason) {}

  /** The loop as the options set it, writing to the run's log. */
  public TrustRegion(Run run, Model model) {
    this(run, model, Radii.first(run), run.option(Option.RADIUS_RULE), run.log()::add);
  }

  public TrustRegion(
      Run run, Model model, double firstRadius, RadiusRule rule, Consumer<Entry> log) {
    this.run = run;
    this.model = model;
    this.firstRadius = firstRadius;
    this.rule = rule;
    this.log = log;
    radii = new Radii(model.space());
  }

  /** Lets the subproblems price each level in each cell, where the model and the backend can. */
  public TrustRegion withPrices() {
    priced = true;
    return this;
  }

  /**
   * Descends from a point of finite J in at most this many subproblems, and offers each accepted
   * control to the run.
   */
  public Halt descend(Point start, long subproblems) {
    subproblemsLeft = subproblems;
    try (CheckedSession backend = run.openBackend(model.space())) {
      Optional<Model> prices =
          priced && backend.solver().takesPrices() ? model.byWeights() : Optional.empty();
      if (model.isConstrained()) {
        return withinConstraints(backend, prices, start);
      }
      Halt outcome =
          iterate(
              backend, new Linearisation(run, new Merit(model, Optional.empty()), prices, start));
      if (outcome.reason() != StopReason.COMPLETED || outcome.point().isSameAs(start)) {
        run.gate().noteDescent(outcome.point(), true);
      }
      return outcome;
    }
  }

  private Halt iterate(CheckedSession backend, Linearisation start) {
    Linearisation current = start;
    double radius = firstRadius;
    boolean rejected = false;
    while (radii.allowsChange(radius)) {
      if (subproblemsLeft-- <= 0) {
        if (!rejected && !current.equals(start) && !model.isConstrained()) {
          run.gate().noteDescent(current.point(), false);
        }
        return new Halt(current.point(), StopReason.COMPLETED);
      }
      Step step = backend.solve(current.subproblem(radius));
      double predicted = -step.value();
      if (predicted <= current.rounding(step)) {
        record(current, false, radius, predicted, OptionalDouble.empty());
        if (radius >= radii.oneStretch() || rejected) {
          return new Halt(current.point(), whyNoStep(step, radius));
        }
        radius = radii.oneStretch();
        continue;
      }
      // A step that a limit cut short may be the only one that the run gets.
      Point trial = model.evaluatePastLimits(step.control());
      double actual = current.merit().of(current.point()) - current.merit().of(trial);
      boolean accepted = actual >= run.option(Option.SIGMA) * predicted;
      if (accepted || (model.isConstrained() && trial.keepsConstraints())) {
        run.offer(model, trial);
      }
      current = accepted ? current.at(trial) : current;
      record(current, accepted, radius, predicted, OptionalDouble.of(actual));
      model.checkLimits();
      rejected = !accepted;
      radius = accepted ? radii.afterAcceptance(rule, radius, firstRadius) : radius / 2;
    }
    return new Halt(current.point(), StopReason.RADIUS_EXHAUSTED);
  }

  /** A radius that is too small for a stretch of the least dwell proves nothing. */
  private StopReason whyNoStep(Step step, double radius) {
    return !step.isOptimal()
        ? StopReason.NO_STEP_FOUND
        : radius < radii.oneStretch() ? StopReason.RADIUS_EXHAUSTED : StopReason.STATIONARY;
  }

  /** Runs the loop on the augmented Lagrangian, and moves the multipliers after each run. */
  private Halt withinConstraints(CheckedSession backend, Optional<Model> prices, Point start) {
    Lagrangian lagrangian = Lagrangian.of(model, start.control());
    Point best = start;
    Point point = start;
    for (int round = 0, idle = 0, stuck = 0;
        round < ROUNDS && idle < PATIENCE && subproblemsLeft > 0;
        round++) {
      Lagrangian penalty = lagrangian;
      Merit merit = new Merit(model, Optional.of(penalty));
      if (!Double.isFinite(merit.of(point))) {
        break;
      }

      Point reached = iterate(backend, new Linearisation(run, merit, prices, point)).point();
      double[] after = reached.constraints();
      if (penalty.hasStrayed(point.constraints(), after)) {
        lagrangian = penalty.stiffened();
        continue;
      }
      stuck =
          reached.isSameAs(point) && !reached.keepsConstraints() && !penalty.isFar(after)
              ? stuck + 1
              : 0;
      point = reached;
      idle = point.beats(best) ? 0 : point.keepsConstraints() ? idle + 1 : idle;
      best = point.beats(best) ? point : best;
      // Where a higher price moves nothing, only mild weights let the loop leave that control.
      lagrangian =
          stuck == STUCK
              ? lagrangian.restarted(model.constraints(), after)
              : penalty.updated(after, true);
      stuck %= STUCK;
    }
    return new Halt(best, StopReason.COMPLETED);
  }

  private void record(
      Linearisation current,
      boolean accepted,
      double radius,
      double predicted,
      OptionalDouble actual) {
    log.accept(
        run.entry("slip", model, current.point(), accepted)
            .withTrial(radius, predicted + 0.0, actual, current.stationarity()));
  }
}
