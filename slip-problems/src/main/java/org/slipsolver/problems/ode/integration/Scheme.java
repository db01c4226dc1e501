package org.slipsolver.problems.ode.integration;

/** One step of a Runge-Kutta method, and its exact adjoint. Holds a workspace. */
public interface Scheme {
  /** The cost of a step that is given up, since it would pass a jump, a kink or a pole. */
  double CROSSED = Double.NEGATIVE_INFINITY;

  /** The plain method, which takes the rates to be smooth. */
  static Scheme of(Mapping rates, boolean implicit) {
    return implicit ? new ImplicitScheme(rates) : new ExplicitScheme(rates);
  }

  /**
   * Moves x from t to t + h, and returns the step's running cost; not finite if it fails.
   *
   * @param step its number, under which what depends on t and h alone may be kept
   */
  double advance(int step, double t, double h, double[] x, double[] u);

  /**
   * Turns λ, the fit's gradient by the state after the step from x, into that by x, and adds the
   * step's share of the other derivatives. May overwrite x. This scheme must have taken that step
   * before.
   */
  void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint);

  /** How many plain steps it has taken so far for the parts of the steps that it has cut. */
  default long extraSteps() {
    return 0;
  }

  /** How far inside a step its ends are sampled, so that a jump there counts on the right side. */
  static double inset(double t, double h) {
    return 1e-11 * h + 2e-15 * Math.abs(t);
  }

  /** Writes x + factor·y, which may replace x. */
  static void combine(double[] x, double factor, double[] y, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = x[i] + factor * y[i];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
