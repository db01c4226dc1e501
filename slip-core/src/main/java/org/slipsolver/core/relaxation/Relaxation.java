package org.slipsolver.core.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.RandomControl;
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

  /** A random start gets so many times the steps that the first one took. */
  private static final int USUAL = 2;

  /**
   * So many random starts are made if they all end within a share of the first fit, and else so
   * many more.
   */
  private static final int AGREEING = 2;

  private static final double SAME_VALLEY = 5e-4;
  private static final int MOST_STARTS = 60;

  private final Model model;
  private final MixedLevels problem;
  private final Mixture mixture;
  private Values position;
  private boolean keepsLimits;
  private long taken;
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
          if (position.isFinite() && model.objective().isConvex() && !model.isConstrained()) {
            lagrangian = Optional.of(Lagrangian.of(Scales.of(problem, position), new double[0], 1));
            return steps;
          }
          int[] other = FirstPoint.bestWithConstants(model, control).control();
          lagrangian = Optional.of(Lagrangian.of(model, other));
          return steps - chooseStart(other, Math.min(TRIAL_STEPS, steps / 8));
        });
  }

  /**
   * As {@link #minimise}, and then from random controls with the steps that are left, unless the
   * first of those end in the same valley. Returns the least minimum that keeps the constraints.
   */
  public Relaxed minimiseWidely(long steps, long allSteps, int[] control, SplittableRandom random) {
    Relaxed best = minimise(steps, control);
    long usual = USUAL * taken;
    boolean oneValley = true;
    for (int start = 0;
        taken + usual < allSteps
            && Double.isFinite(best.fit())
            && start < (oneValley ? AGREEING : MOST_STARTS);
        start++) {
      Relaxation other = new Relaxation(model);
      Relaxed found = other.minimiseFrom(usual, RandomControl.of(model.space(), random));
      taken += Math.max(1, other.taken);
      double margin = SAME_VALLEY * Math.abs(best.fit());
      oneValley &= !other.keepsLimits || Math.abs(found.fit() - best.fit()) <= margin;
      if (other.keepsLimits && (!keepsLimits || found.fit() < best.fit() - margin)) {
        best = found;
        position = other.position;
        lagrangian = other.lagrangian;
        keepsLimits = true;
      }
    }
    return best;
  }

  /** Starts from a control. */
  public Relaxed minimiseFrom(long steps, int[] control) {
    return solve(
        () -> {
          position = problem.at(mixture.of(control));
          lagrangian = Optional.of(Lagrangian.of(model, control));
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
        taken += descent.gradients();
        keepsLimits =
            descent.penalty().error(position.constraints())
                <= SAME_VALLEY * Math.abs(position.objective());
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
  private long chooseStart(int[] other, long steps) {
    List<Descent> trials = new ArrayList<>();
    for (Values start : List.of(position, problem.at(mixture.of(other)))) {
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
    return new Descent(
        problem, start, lagrangian.orElseThrow(), new Descent.Effort(steps, PRECISION));
  }
}
