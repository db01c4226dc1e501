package org.slipsolver.problems.ode;

/** The classical Runge-Kutta method of order 4. */
final class ExplicitScheme implements Scheme {
  static final double[] WEIGHTS = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

  /** Stage i lies this share of the step along the rate of stage i − 1. */
  static final double[] SHARES = {0, 0.5, 0.5, 1, 0};

  private final Ode ode;
  private final double[][] stages;
  private final double[][] rates;
  private final double[] byRate;
  private final double[] stageByControl;
  private final double[][] byStage;

  ExplicitScheme(Ode ode, int states, int controls) {
    this.ode = ode;
    stages = new double[4][states];
    rates = new double[4][states];
    byStage = new double[5][states];
    byRate = new double[states];
    stageByControl = new double[controls];
  }

  @Override
  public double advance(double t, double h, double[] x, double[] u) {
    double cost = findStages(t, h, x, u) + ode.rate(time(t, h, 3), stages[3], u, rates[3]);
    double[] first = rates[0];
    double[] second = rates[1];
    double[] third = rates[2];
    double[] fourth = rates[3];
    double sixth = h / 6;
    for (int i = 0; i < x.length; i++) {
      x[i] += sixth * (first[i] + 2 * (second[i] + third[i]) + fourth[i]);
    }
    return sixth * cost;
  }

  /** Returns the costs of the first three stages, weighted 1, 2, 2. */
  private double findStages(double t, double h, double[] x, double[] u) {
    double cost = ode.rate(time(t, h, 0), x, u, rates[0]);
    Scheme.combine(x, h / 2, rates[0], stages[1]);
    cost += 2 * ode.rate(t + h / 2, stages[1], u, rates[1]);
    Scheme.combine(x, h / 2, rates[1], stages[2]);
    cost += 2 * ode.rate(t + h / 2, stages[2], u, rates[2]);
    Scheme.combine(x, h, rates[2], stages[3]);
    return cost;
  }

  @Override
  public void retreat(
      double t, double h, double[] x, double[] u, double[] lambda, double[] byControl) {
    findStages(t, h, x, u);
    // The last row of byStage stays 0: no stage follows the fourth.
    for (int stage = 3; stage >= 0; stage--) {
      double weight = h * WEIGHTS[stage];
      double share = h * SHARES[stage + 1];
      double[] byNext = byStage[stage + 1];
      for (int i = 0; i < x.length; i++) {
        byRate[i] = weight * lambda[i] + share * byNext[i];
      }
      double[] state = stage == 0 ? x : stages[stage];
      ode.adjoint(time(t, h, stage), state, u, byRate, weight, byStage[stage], stageByControl);
      Scheme.combine(byControl, 1, stageByControl, byControl);
    }
    for (int i = 0; i < x.length; i++) {
      lambda[i] += byStage[0][i] + byStage[1][i] + byStage[2][i] + byStage[3][i];
    }
  }

  private static double time(double t, double h, int stage) {
    return stage == 0
        ? t + Scheme.inset(t, h)
        : stage == 3 ? t + h - Scheme.inset(t, h) : t + h / 2;
  }
}
