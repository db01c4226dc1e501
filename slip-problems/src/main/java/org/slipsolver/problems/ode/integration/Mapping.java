package org.slipsolver.problems.ode.integration;

/**
 * Some functions of (t, x, u), with their derivatives. Here and in all of this package, u holds the
 * control's values, then the continuous controls, then the variables. Holds a workspace.
 */
public interface Mapping {
  void evaluate(double t, double[] x, double[] u, double[] values);

  /** Writes the gradients of weightsᵀvalues by x and by u. */
  void pullBack(
      double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl);

  /** Returns the derivative of weightsᵀvalues by t. */
  double byTime(double t, double[] x, double[] u, double[] weights);
}
