package org.slipsolver.problems.ode.accuracy;

import java.util.Arrays;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Walk;

/**
 * Compares a simulation with one in half steps. Each difference is measured against how much that
 * quantity varies along the way, so that no constant in a cost and no offset of a state counts.
 */
final class Accuracy {
  private static final double COST_TOLERANCE = 1e-6;
  private static final double STATE_TOLERANCE = 1e-4;

  /** Differences below this share of a quantity's size are rounding. */
  private static final double NOISE = 1e-13;

  private final Equations equations;
  private final Walk coarse;
  private final Walk fine;
  private final double[] lowest;
  private final double[] highest;
  private final double[] stateErrors;
  private final double[] coarseExcess;
  private final double[] fineExcess;
  private double constraintError;

  /** The time so far, the mean of ℓ over it, and the integral of ℓ's squared deviation. */
  private double elapsed;

  private double meanRate;
  private double squares;

  private Accuracy(Equations equations, Steps steps, Point point) {
    this.equations = equations;
    coarse = new Walk(equations, steps, point, 1);
    fine = new Walk(equations, steps, point, 2);
    lowest = fine.x.clone();
    highest = fine.x.clone();
    stateErrors = new double[lowest.length];
    coarseExcess = new double[equations.outline().cellConditions().size()];
    fineExcess = coarseExcess.clone();
  }

  /**
   * The error of a trial control up to a time, as a multiple of what is allowed. If it cannot be
   * simulated in either steps, the first half of the way to its failure is judged.
   */
  static double ofTrial(Equations equations, Steps steps, Point point, double until) {
    return new Accuracy(equations, steps, point).error(steps, point, until, false);
  }

  /** The same for a result, whose constraints must also be right to their tolerance. */
  static double ofResult(Equations equations, Steps steps, Point point) {
    return new Accuracy(equations, steps, point)
        .error(steps, point, Double.POSITIVE_INFINITY, true);
  }

  private double error(Steps steps, Point point, double until, boolean withConstraints) {
    while (!coarse.atEnd() && coarse.time() < until) {
      boolean coarseHolds = coarse.step();
      boolean halfwayHolds = stepFine();
      boolean fineHolds = halfwayHolds && stepFine();
      if (!coarseHolds || !fineHolds) {
        double failure = coarse.time() - coarse.length();
        double half = (point.nodes()[0] + failure) / 2;
        boolean bothFail =
            !(coarseHolds && lasts(coarse, until)) && !(fineHolds && lasts(fine, until));
        return bothFail && failure > half
            ? ofTrial(equations, steps, point, half)
            : Double.POSITIVE_INFINITY;
      }
      if (coarse.atNode() || coarse.time() >= until) {
        compare(withConstraints);
      }
    }
    double error = Math.max(stateError(), costError(withConstraints));
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : Math.max(error, constraintError);
  }

  private static boolean lasts(Walk walk, double until) {
    while (!walk.atEnd() && walk.time() < until) {
      if (!walk.step()) {
        return false;
      }
    }
    return true;
  }

  private boolean stepFine() {
    boolean holds = fine.step();
    for (int i = 0; i < lowest.length; i++) {
      lowest[i] = Math.min(lowest[i], fine.x[i]);
      highest[i] = Math.max(highest[i], fine.x[i]);
    }
    double rate = fine.stepCost() / fine.length();
    double deviation = rate - meanRate;
    elapsed += fine.length();
    meanRate += deviation * fine.length() / elapsed;
    squares += fine.length() * deviation * (rate - meanRate);
    return holds;
  }

  private void compare(boolean withConstraints) {
    for (int i = 0; i < lowest.length; i++) {
      stateErrors[i] = Math.max(stateErrors[i], Math.abs(coarse.x[i] - fine.x[i]));
    }
    if (withConstraints && coarseExcess.length > 0) {
      coarse.evaluate(equations.cellConstraints(), coarseExcess);
      fine.evaluate(equations.cellConstraints(), fineExcess);
      for (int i = 0; i < coarseExcess.length; i++) {
        compareBreaches(Math.max(0, coarseExcess[i]), Math.max(0, fineExcess[i]));
      }
    }
  }

  /** The error may be half the tolerance, and far less where it decides whether a limit holds. */
  private void compareBreaches(double breach, double finer) {
    double tolerance = equations.outline().tolerance();
    double allowed = (breach > tolerance) != (finer > tolerance) ? tolerance / 50 : tolerance / 2;
    double error = Math.abs(breach - finer) / (allowed + STATE_TOLERANCE * finer);
    constraintError = error > constraintError ? error : constraintError;
  }

  private double stateError() {
    double size = Arrays.stream(fine.x).map(Math::abs).max().orElse(0);
    double error = 0;
    for (int i = 0; i < lowest.length; i++) {
      double noise = NOISE * (size + 1e3 * Math.abs(highest[i]));
      error =
          Math.max(
              error, ratio(stateErrors[i], STATE_TOLERANCE * (highest[i] - lowest[i]) + noise));
    }
    return error;
  }

  /** The scale is ℓ's standard deviation times the time, plus what the states' ranges mean to m. */
  private double costError(boolean withConstraints) {
    double scale = Math.sqrt(Math.max(0, squares) * elapsed);
    double error = Math.abs(coarse.cost() - fine.cost());
    double size = Math.abs(fine.cost());
    Outline outline = equations.outline();
    double[] weights = new double[1 + outline.endConditions().size()];
    double[] ending = coarse.evaluate(equations.ending(), weights.clone());
    double[] finer = fine.evaluate(equations.ending(), weights.clone());
    if (coarse.atEnd() && Scheme.isFinite(ending) && Scheme.isFinite(finer)) {
      weights[0] = 1;
      double[] slopes = new double[lowest.length];
      equations
          .ending()
          .pullBack(fine.time(), fine.x, fine.u, weights, slopes, new double[fine.u.length]);
      for (int i = 0; i < slopes.length; i++) {
        scale += Double.isFinite(slopes[i]) ? Math.abs(slopes[i]) * (highest[i] - lowest[i]) : 0;
      }
      // At a minimum or a kink of m its slope is no scale, so states that are nearly exact suffice.
      error += stateError() < 1e-5 ? 0 : Math.abs(ending[0] - finer[0]);
      size += Math.abs(finer[0]);
      for (int i = 1; withConstraints && i < ending.length; i++) {
        boolean equality = outline.endConditions().get(i - 1).equality();
        compareBreaches(breach(ending[i], equality), breach(finer[i], equality));
      }
    }
    return ratio(error, COST_TOLERANCE * scale + NOISE * size);
  }

  private static double breach(double excess, boolean equality) {
    return equality ? Math.abs(excess) : Math.max(0, excess);
  }

  private static double ratio(double error, double allowed) {
    return error == 0 ? 0 : error / allowed;
  }
}
