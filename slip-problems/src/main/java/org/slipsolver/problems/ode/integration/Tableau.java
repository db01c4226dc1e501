package org.slipsolver.problems.ode.integration;

/**
 * The coefficients of a Runge-Kutta method. Stage i is at Xᵢ = x + h·Σⱼ aᵢⱼ·f(Xⱼ), and the step
 * ends at x + h·Σᵢ bᵢ·f(Xᵢ).
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave.
public enum Tableau {
  /** The classical method of order 4. */
  EXPLICIT(
      new double[][] {{}, {0.5}, {0, 0.5}, {0, 0, 1}},
      new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0},
      new double[] {0, 0.5, 0.5, 1}),

  /** Alexander's L-stable method of order 3, whose last stage is the new state. */
  IMPLICIT(0.435866521508459);

  private final double[][] coefficients;
  private final double[] weights;
  private final double[] shares;

  Tableau(double[][] coefficients, double[] weights, double[] shares) {
    this.coefficients = coefficients;
    this.weights = weights;
    this.shares = shares;
  }

  Tableau(double gamma) {
    weights =
        new double[] {
          -(6 * gamma * gamma - 16 * gamma + 1) / 4, (6 * gamma * gamma - 20 * gamma + 5) / 4, gamma
        };
    coefficients = new double[][] {{gamma}, {(1 - gamma) / 2, gamma}, weights};
    shares = new double[] {gamma, (1 + gamma) / 2, 1};
  }

  public static Tableau of(boolean implicit) {
    return implicit ? IMPLICIT : EXPLICIT;
  }

  public int stages() {
    return weights.length;
  }

  /** aᵢⱼ, which is 0 beyond the tableau. */
  public double coefficient(int stage, int of) {
    return stage < stages() && of < coefficients[stage].length ? coefficients[stage][of] : 0;
  }

  /** bᵢ. */
  public double weight(int stage) {
    return weights[stage];
  }

  /** How much of the step lies before a stage. */
  double share(int stage) {
    return shares[stage];
  }

  /** When a stage of the step from t samples the rates: never quite at an end of the step. */
  public double time(double t, double h, int stage) {
    double share = shares[stage];
    return t + share * h + (share == 0 ? 1 : share == 1 ? -1 : 0) * Scheme.inset(t, h);
  }
}
