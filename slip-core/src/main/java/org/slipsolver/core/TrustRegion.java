package org.slipsolver.core;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.slipsolver.api.Subproblem;

/** Algorithm 1 of Leyffer and Manns, on one mesh. */
final class TrustRegion {
  private final Run run;
  private final Model model;
  private final double firstRadius;
  private final RadiusRule rule;
  private final Consumer<Entry> log;

  /** Where the loop ended, and why. */
  record Outcome(Point point, StopReason reason) {}

  /** The loop as the options set it, writing to the run's log. */
  TrustRegion(Run run, Model model) {
    this(run, model, run.firstRadius(), run.options().radiusRule, run::log);
  }

  TrustRegion(Run run, Model model, double firstRadius, RadiusRule rule, Consumer<Entry> log) {
    this.run = run;
    this.model = model;
    this.firstRadius = firstRadius;
    this.rule = rule;
    this.log = log;
  }

  /** Descends from a point of finite J, and offers each accepted control to the run. */
  Outcome descend(Point start) {
    Radii radii = new Radii(model.space());
    try (CheckedSession backend = run.openBackend(model.space())) {
      Linearisation current = linearise(start);
      double radius = firstRadius;
      while (radii.allowsChange(radius)) {
        Subproblem subproblem = current.subproblem().withRadius(radius);
        Step step = backend.solve(subproblem, run.limits());
        double predicted = -step.value();
        if (predicted <= rounding(subproblem, step, current.point())) {
          record(current, false, radius, predicted, OptionalDouble.empty());
          return new Outcome(
              current.point(), step.isOptimal() ? StopReason.STATIONARY : StopReason.NO_STEP_FOUND);
        }
        // A step that a limit cut short may be the only one that the run gets.
        Point trial = model.evaluatePastLimits(step.control());
        double actual = current.point().objective() - trial.objective();
        boolean accepted = actual >= run.options().sigma * predicted;
        if (accepted) {
          run.offer(model, trial);
          current = linearise(trial);
        }
        record(current, accepted, radius, predicted, OptionalDouble.of(actual));
        model.checkLimits();
        radius = accepted ? radii.afterAcceptance(rule, radius, firstRadius) : radius / 2;
      }
      return new Outcome(current.point(), StopReason.RADIUS_EXHAUSTED);
    }
  }

  private record Linearisation(Point point, Subproblem subproblem, OptionalDouble stationarity) {}

  private Linearisation linearise(Point point) {
    double[] costs = model.gradient(model.space().levels().values(point.control()));
    OptionalDouble stationarity = Stationarity.of(model, point.control(), costs);
    run.noteStationarity(point, stationarity);
    return new Linearisation(
        point,
        Subproblem.of(model.space(), model.alpha(), firstRadius, costs, point.control()),
        stationarity);
  }

  /** How large a predicted reduction can be and still be only the rounding of its terms. */
  private double rounding(Subproblem subproblem, Step step, Point point) {
    return 1e-13
        * (CheckedSession.stepCostMagnitude(subproblem, point.control(), step.control())
            + model.alpha() * point.tv());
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
