package org.slipsolver.core.smooth;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/**
 * Moves a point that nearly keeps the constraints until it does, whatever that costs. Where
 * hundreds of constraints bind, a descent gets near its minimum long before it meets them all.
 * Aiming a little inside each inequality meets them in few steps.
 */
final class Restoration {
  /** The weights are so large that the objective hardly counts. */
  private static final double STIFFNESS = 1e12;

  private static final int ROUNDS = 3;

  /** A step is small if it gains this share of the first penalty. */
  private static final double PRECISION = 1e-9;

  private Restoration() {}

  /** Returns the first point that passes a test, or else the one at which the steps ran out. */
  static Values of(
      SmoothProblem problem, Values start, Scales scales, Predicate<Values> kept, long steps) {
    Lagrangian stiff = Lagrangian.of(scales, new double[0], STIFFNESS);
    Penalised function = new Penalised(problem, start, stiff);
    BooleanSupplier goesOn = () -> function.gradients() < steps && !kept.test(function.accepted());
    for (int round = 0; round < ROUNDS && goesOn.getAsBoolean(); round++) {
      Values from = function.accepted();
      Lagrangian inside = stiff.withMargins(margins(scales, from.constraints()));
      function.use(inside);
      new QuasiNewton(problem, from.x(), problem.gradientWork())
          .minimise(function, PRECISION * inside.penalty(from.constraints()), goesOn);
    }
    return function.accepted();
  }

  /** Half of the worst breach of an inequality, on each one's scale. */
  private static double[] margins(Scales scales, double[] g) {
    double worst = 0;
    for (int row = 0; row < g.length; row++) {
      worst =
          Math.max(worst, scales.equalities()[row] ? 0 : g[row] * Math.sqrt(scales.weights()[row]));
    }
    double[] margins = new double[g.length];
    for (int row = 0; row < g.length; row++) {
      margins[row] = scales.equalities()[row] ? 0 : worst / 2 / Math.sqrt(scales.weights()[row]);
    }
    return margins;
  }
}
