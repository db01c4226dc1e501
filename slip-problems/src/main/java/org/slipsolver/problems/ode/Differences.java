package org.slipsolver.problems.ode;

import java.util.function.ToDoubleFunction;

/** Derivatives for systems that bring none. */
final class Differences {
  /** Near the cube root of the machine precision, where truncation and rounding balance. */
  private static final double STEP = 6e-6;

  private Differences() {}

  static void gradient(ToDoubleFunction<double[]> function, double[] at, double[] gradient) {
    double[] point = at.clone();
    for (int i = 0; i < at.length; i++) {
      double step = STEP * Math.max(1e-2, Math.abs(at[i]));
      point[i] = at[i] + step;
      double above = function.applyAsDouble(point);
      point[i] = at[i] - step;
      gradient[i] = (above - function.applyAsDouble(point)) / (2 * step);
      point[i] = at[i];
    }
  }

  /** Returns cost + λᵀrate. */
  static double weigh(double cost, double[] lambda, double[] rate) {
    double sum = cost;
    for (int i = 0; i < rate.length; i++) {
      sum += lambda[i] * rate[i];
    }
    return sum;
  }
}
