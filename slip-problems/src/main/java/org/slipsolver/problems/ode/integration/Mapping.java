package org.slipsolver.problems.ode.integration;

/**
 * Some functions of (t, x, u), with their derivatives. Here and in all of this package, u holds the
 * control's values, then the continuous controls, then the variables. Holds a workspace.
 */
public abstract class Mapping {
  /** The number of the functions, and the length of u. */
  public final int size;

  public final int width;

  protected Mapping(int size, int width) {
    this.size = size;
    this.width = width;
  }

  public abstract void evaluate(double t, double[] x, double[] u, double[] values);

  /** Returns a new array of the values. */
  public double[] at(double t, double[] x, double[] u) {
    double[] values = new double[size];
    evaluate(t, x, u, values);
    return values;
  }

  /** Writes the gradients of weightsᵀvalues by x and by u. */
  public abstract void pullBack(
      double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl);

  /** Returns a new array of one function's gradient by x. */
  public double[] slopes(int function, double t, double[] x, double[] u) {
    double[] weights = new double[size];
    weights[function] = 1;
    double[] byState = new double[x.length];
    pullBack(t, x, u, weights, byState, new double[width]);
    return byState;
  }

  /** Returns the derivative of weightsᵀvalues by t. */
  protected abstract double byTime(double t, double[] x, double[] u, double[] weights);
}
