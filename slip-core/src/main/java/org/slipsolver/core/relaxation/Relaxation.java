package org.slipsolver.core.relaxation;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * Minimises a {@link Mixture} by projected quasi-Newton steps, within an augmented Lagrangian if
 * there are constraints.
 */
public final class Relaxation {
  /** The most steps that the method {@code round} takes. */
  public static final int STEPS = 5000;

  /** The share of the fit that is not worth going on for. */
  private static final double TOLERANCE = 1e-5;

  /** The share of the fit that the linear model may still promise at a minimum. */
  private static final double CONVERGED = 1e-2;

  /** The steps over which the fit must fall by the tolerance. */
  private static final int PATIENCE = 40;

  private static final int MAX_SHORTENINGS = 30;

  /** The most updates of the multipliers, and the most steps between two. */
  private static final int ROUNDS = 25;

  private static final int STEPS_PER_ROUND = 120;

  private final Model model;
  private final Mixture mixture;
  private final Simplices simplices;
  private double[] weights;
  private double merit = Double.POSITIVE_INFINITY;
  private double fit = Double.POSITIVE_INFINITY;
  private double promised = Double.POSITIVE_INFINITY;
  private Optional<Lagrangian> lagrangian = Optional.empty();
  private long stepsLeft;

  public Relaxation(Model model) {
    this.model = model;
    mixture = new Mixture(model);
    simplices = new Simplices(model.space().graph(), mixture.corners());
    weights = new double[model.space().cells() * mixture.corners()];
    Arrays.fill(weights, 1.0 / mixture.corners());
  }

  public static boolean takes(Model model) {
    return model.objective().acceptsRelaxedControls() && Mixture.fits(model.space());
  }

  /** The work of one step. */
  public double stepWork() {
    return 5 * model.work() + 60.0 * weights.length;
  }

  /**
   * Starts from the even mix of the levels, and from the best of a control and the constant levels.
   * The one that leads after some steps goes on. At a limit, the weights so far are the result.
   */
  public Relaxed minimise(long steps, int[] control) {
    return untilStopped(
        () -> {
          stepsLeft = steps;
          fit = mixture.fit(weights);
          if (Double.isInfinite(fit) || !model.objective().isConvex() || model.isConstrained()) {
            chooseStart(FirstPoint.bestWithConstants(model, control));
          }
          if (Double.isFinite(fit)) {
            solve(stepsLeft);
          }
        });
  }

  /** Starts from a control. */
  public Relaxed minimiseFrom(long steps, int[] control) {
    return untilStopped(
        () -> {
          weights = mixture.of(control);
          fit = mixture.fit(weights);
          if (Double.isFinite(fit)) {
            lagrangian =
                model.isConstrained()
                    ? Optional.of(Lagrangian.of(model, control))
                    : Optional.empty();
            solve(steps);
          }
        });
  }

  /** Goes on with each constraint tightened by as much as a rounded control breaks it. */
  public Relaxed tighten(long steps, Point rounded) {
    return untilStopped(
        () -> {
          double[] values = rounded.constraints();
          lagrangian = lagrangian.map(old -> old.tightened(model.constraints(), values));
          solve(steps);
        });
  }

  private Relaxed untilStopped(Runnable work) {
    try {
      work.run();
    } catch (Stopped expected) {
      promised = Double.POSITIVE_INFINITY;
    }
    return new Relaxed(
        mixture.onLevels(weights), fit, promised <= CONVERGED * Math.abs(fit) + 1e-12, lagrangian);
  }

  private void chooseStart(Point other) {
    if (model.isConstrained()) {
      lagrangian = Optional.of(Lagrangian.of(model, other.control()));
    }
    long steps = Math.min(PATIENCE, stepsLeft / 8);
    descendNearLimits(steps);
    double[] first = weights;
    double firstFit = fit;
    boolean overtaken = false;
    try {
      weights = mixture.of(other.control());
      descendNearLimits(steps);
      overtaken = merit < mixture.merit(first);
    } finally {
      weights = overtaken ? weights : first;
      fit = overtaken ? fit : firstFit;
    }
  }

  private void solve(long steps) {
    stepsLeft = steps;
    if (lagrangian.isEmpty()) {
      descend(steps);
      return;
    }
    for (int round = 0; round < ROUNDS && stepsLeft > 0; round++) {
      descendNearLimits(Math.min(STEPS_PER_ROUND, Math.max(10, steps / 8)));
      Lagrangian penalty = lagrangian.orElseThrow();
      double[] values = mixture.constraints(weights);
      double error = penalty.error(values);
      lagrangian = Optional.of(penalty.updated(values, promised <= 3 * error));
      if (error <= TOLERANCE * Math.abs(fit)) {
        return;
      }
    }
  }

  /** Descends with the penalty, which grows until it keeps the weights from straying. */
  private void descendNearLimits(long steps) {
    double[] from = weights;
    merit = Double.POSITIVE_INFINITY;
    if (lagrangian.isEmpty()) {
      descend(steps);
    } else if (Double.isFinite(mixture.fit(from))) {
      double[] before = mixture.constraints(from);
      mixture.penalise(lagrangian.get());
      descend(steps);
      while (lagrangian.get().hasStrayed(before, mixture.constraints(weights))) {
        weights = from;
        lagrangian = Optional.of(lagrangian.get().stiffened());
        mixture.penalise(lagrangian.get());
        descend(steps);
      }
      fit = mixture.fit(weights);
    }
  }

  private void descend(long steps) {
    Curvature curvature = new Curvature(simplices);
    merit = mixture.merit(weights);
    fit = lagrangian.isEmpty() ? merit : fit;
    if (!Double.isFinite(merit)) {
      return;
    }
    double[] slope = mixture.slope(weights);
    double milestone = merit;
    for (int step = 1; step <= steps && stepsLeft-- > 0; step++) {
      promised = simplices.linearGain(weights, slope);
      if (promised <= TOLERANCE * Math.abs(merit)) {
        return;
      }
      double[] from = weights;
      if (advance(curvature, slope)) {
        double[] before = slope;
        slope = mixture.slope(weights);
        curvature.learn(from, weights, before, slope);
      } else if (!curvature.forget()) {
        return;
      }
      if (step % PATIENCE == 0) {
        if (milestone - merit <= TOLERANCE * Math.abs(merit)) {
          return;
        }
        milestone = merit;
      }
    }
  }

  /**
   * Takes the longest step along the projected direction that lowers the merit, if there is one.
   */
  private boolean advance(Curvature curvature, double[] slope) {
    double[] direction = curvature.direction(weights, slope);

    double length = 1;
    for (int tries = 0; tries < MAX_SHORTENINGS; tries++, length /= 3) {
      double[] next = simplices.moved(weights, length, direction);
      double predicted = simplices.dot(slope, Simplices.difference(weights, next));
      double value = predicted > 0 ? mixture.merit(next) : Double.POSITIVE_INFINITY;
      if (merit - value > 1e-4 * Math.max(0, predicted)) {
        weights = next;
        merit = value;
        fit = lagrangian.isEmpty() ? value : fit;
        return true;
      }
    }
    return false;
  }
}
