package org.slipsolver.core.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.smooth.Descent;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.smooth.MixedLevels;
import org.slipsolver.core.smooth.Mixture;
import org.slipsolver.core.smooth.Scales;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/** Minimises a fit over mixtures of the levels, without total variation and switching rules. */
public final class Relaxation {
  /** The most steps that the method {@code round} takes at effort 1. */
  public static final int STEPS = 5000;

  private static final int MAX_WEIGHTS = 1 << 26;

  /** The share of the fit that a step must gain. */
  private static final double PRECISION = 1e-9;

  /** The share of the fit that the linear model may still promise at a minimum. */
  private static final double CONVERGED = 1e-2;

  /** Each of two starts gets an eighth of the steps, and at most this many. */
  private static final int TRIAL_STEPS = 40;

  private final Model model;
  private final MixedLevels problem;
  private final Mixture mixture;
  private Values position;
  private Optional<Lagrangian> lagrangian = Optional.empty();

  public Relaxation(Model model) {
    this.model = model;
    if (weights(model) > MAX_WEIGHTS) {
      throw new BadInputException(
          "a relaxation takes at most "
              + MAX_WEIGHTS
              + " cells × levels, but there are "
              + weights(model)
              + "; use fewer of either, or the method slip");
    }
    problem = MixedLevels.of(model);
    mixture = problem.mixture();
    position = new Values(mixture.even(), Double.POSITIVE_INFINITY, new double[0]);
  }

  public static boolean takes(Model model) {
    return model.objective().acceptsRelaxedControls() && weights(model) <= MAX_WEIGHTS;
  }

  private static long weights(Model model) {
    return (long) model.space().cells() * model.space().levels().count();
  }

  /** The work of one step. */
  public double stepWork() {
    return problem.stepWork();
  }

  /**
   * Starts from the even mix of the levels, and from the best of a control and the constant levels.
   * The one that leads after some steps goes on. At a limit, the weights so far are the result.
   */
  public Relaxed minimise(long steps, int[] control) {
    return solve(
        () -> {
          position = problem.at(mixture.even());
          boolean anyStartServes =
              position.isFinite() && model.objective().isConvex() && !model.isConstrained();
          return anyStartServes
              ? steps
              : steps
                  - chooseStart(
                      FirstPoint.bestWithConstants(model, control),
                      Math.min(TRIAL_STEPS, steps / 8));
        });
  }

  /** Starts from a control. */
  public Relaxed minimiseFrom(long steps, int[] control) {
    return solve(
        () -> {
          position = problem.at(mixture.of(control));
          lagrangian = Optional.empty();
          return steps;
        });
  }

  /** Goes on with each constraint tightened by as much as a rounded control breaks it. */
  public Relaxed tighten(long steps, Point rounded) {
    lagrangian = lagrangian.map(old -> old.tightened(model.constraints(), rounded.constraints()));
    return solve(() -> steps);
  }

  /** Takes what sets the start, and returns the steps that are left. */
  private Relaxed solve(LongSupplier start) {
    boolean converged = false;
    try {
      long steps = start.getAsLong();
      if (position.isFinite()) {
        Descent descent = descent(position, steps);
        position = descent.roughly();
        lagrangian = Optional.of(descent.penalty());
        double[] slopes = problem.gradient(position.x(), descent.penalty().multipliers());
        converged =
            mixture.linearGain(position.x(), slopes)
                <= CONVERGED * Math.abs(position.objective()) + 1e-12;
      }
    } catch (Stopped expected) { // The weights so far are the result.
    }
    return new Relaxed(
        mixture.onLevels(position.x()),
        position.objective(),
        converged,
        lagrangian.filter(unused -> model.isConstrained()));
  }

  /** Returns the steps that it took. */
  private long chooseStart(Point other, long steps) {
    List<Descent> trials = new ArrayList<>();
    for (Values start : List.of(position, problem.at(mixture.of(other.control())))) {
      if (start.isFinite()) {
        Descent trial = descent(start, steps);
        Values reached = trial.roughly();
        trials.add(trial);
        position = trial.merit(reached) < trial.merit(position) ? reached : position;
      }
    }
    return trials.stream().mapToLong(Descent::gradients).sum();
  }

  private Descent descent(Values start, long steps) {
    Lagrangian penalty =
        lagrangian.orElseGet(() -> Lagrangian.forLevels(Scales.of(problem, start)));
    lagrangian = Optional.of(penalty);
    return new Descent(problem, start, penalty, new Descent.Effort(steps, PRECISION));
  }
}
