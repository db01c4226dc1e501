package org.slipsolver.problems.ode.integration;

/** The classical Runge-Kutta method of order 4. */
final class ExplicitScheme implements Scheme {
  private static final Tableau TABLEAU = Tableau.EXPLICIT;

  private final Mapping system;
  private final double[][] stages;

  /** f and then ℓ at each stage. */
  private final double[][] rates;

  private final double[] byRate;
  private final double[] stageByControl;
  private final double[][] byStage;

  ExplicitScheme(Mapping system) {
    int states = system.size - 1;
    this.system = system;
    stages = new double[4][states];
    rates = new double[4][states + 1];
    byStage = new double[5][states];
    byRate = new double[states + 1];
    stageByControl = new double[system.width];
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    findStages(t, h, x, u);
    system.evaluate(TABLEAU.time(t, h, 3), stages[3], u, rates[3]);
    double[] first = rates[0];
    double[] second = rates[1];
    double[] third = rates[2];
    double[] fourth = rates[3];
    double sixth = h / 6;
    int n = x.length;
    for (int i = 0; i < n; i++) {
      x[i] += sixth * (first[i] + 2 * (second[i] + third[i]) + fourth[i]);
    }
    return sixth * (first[n] + 2 * (second[n] + third[n]) + fourth[n]);
  }

  private void findStages(double t, double h, double[] x, double[] u) {
    system.evaluate(TABLEAU.time(t, h, 0), x, u, rates[0]);
    Scheme.combine(x, h / 2, rates[0], stages[1]);
    system.evaluate(t + h / 2, stages[1], u, rates[1]);
    Scheme.combine(x, h / 2, rates[1], stages[2]);
    system.evaluate(t + h / 2, stages[2], u, rates[2]);
    Scheme.combine(x, h, rates[2], stages[3]);
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    findStages(t, h, x, u);
    if (adjoint.timed) {
      system.evaluate(TABLEAU.time(t, h, 3), stages[3], u, rates[3]);
    }
    double[] lambda = adjoint.byState;
    // The last row of byStage stays 0: no stage follows the fourth.
    for (int stage = 3; stage >= 0; stage--) {
      double weight = h * TABLEAU.weight(stage);
      double share = h * TABLEAU.coefficient(stage + 1, stage);
      double[] byNext = byStage[stage + 1];
      for (int i = 0; i < x.length; i++) {
        byRate[i] = weight * lambda[i] + share * byNext[i];
      }
      byRate[x.length] = weight;
      double[] state = stage == 0 ? x : stages[stage];
      double time = TABLEAU.time(t, h, stage);
      system.pullBack(time, state, u, byRate, byStage[stage], stageByControl);
      Scheme.combine(adjoint.byControl, 1, stageByControl, adjoint.byControl);
      if (adjoint.timed) {
        // A rate enters the step only as h times itself.
        adjoint.byLength += Scheme.dot(byRate, rates[stage]) / h;
        adjoint.addByTime(TABLEAU.share(stage), system.byTime(time, state, u, byRate));
      }
    }
    for (int i = 0; i < x.length; i++) {
      lambda[i] += byStage[0][i] + byStage[1][i] + byStage[2][i] + byStage[3][i];
    }
  }
}
