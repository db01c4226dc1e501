package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.function.Predicate;
import org.slipsolver.core.reals.SmoothProblem.Values;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * Moves a point that nearly keeps the constraints until it does, whatever that costs in J. Where
 * hundreds of constraints bind, a descent gets near its minimum long before it meets them all.
 * Aiming a little inside each inequality meets them in few steps.
 */
final class Restoration implements QuasiNewton.Function {
  /** The weights are so large that J hardly counts. */
  private static final double STIFFNESS = 1e12;

  private static final int ROUNDS = 3;

  private final SmoothProblem problem;
  private final boolean[] equalities;
  private final double[] weights;
  private final double[] margins;
  private final Lagrangian penalty;
  private Values last;
  private int gradients;

  /** The weights put the constraints on one scale. */
  Restoration(SmoothProblem problem, Values start, boolean[] equalities, double[] weights) {
    this.problem = problem;
    this.equalities = equalities;
    this.weights = weights;
    last = start;
    margins = new double[weights.length];
    penalty =
        Lagrangian.of(
            equalities,
            new double[weights.length],
            Arrays.stream(weights).map(w -> STIFFNESS * w).toArray());
  }

  /** Returns the first point that passes a test, or else the one at which the steps ran out. */
  Values until(Predicate<Values> kept, int steps) {
    for (int round = 0; round < ROUNDS && gradients < steps && !kept.test(last); round++) {
      double worst = 0;
      for (int row = 0; row < margins.length; row++) {
        worst =
            Math.max(
                worst, equalities[row] ? 0 : last.constraints()[row] * Math.sqrt(weights[row]));
      }
      for (int row = 0; row < margins.length; row++) {
        margins[row] = equalities[row] ? 0 : worst / 2 / Math.sqrt(weights[row]);
      }
      QuasiNewton search = new QuasiNewton(problem, last.x());
      search.minimise(
          this, 1e-9 * penalty.penalty(tightened()), () -> gradients < steps && !kept.test(last));
      value(search.position());
    }
    return last;
  }

  @Override
  public double value(double[] x) {
    if (x != last.x()) {
      last = problem.at(x);
    }
    return Double.isFinite(last.objective())
        ? penalty.penalty(tightened())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] gradient(double[] x) {
    value(x);
    gradients++;
    return problem.gradient(last, penalty.slopes(tightened()));
  }

  private double[] tightened() {
    double[] g = last.constraints().clone();
    Arrays.setAll(g, row -> g[row] + margins[row]);
    return g;
  }
}
