package org.slipsolver.core.smooth;

import org.slipsolver.core.smooth.SmoothProblem.Values;

/** A problem's objective plus a penalty on its constraints, for {@link QuasiNewton}. */
final class Penalised implements QuasiNewton.Function {
  private final SmoothProblem problem;
  private Lagrangian penalty;
  private Values last;
  private Values accepted;
  private long gradients;

  Penalised(SmoothProblem problem, Values start, Lagrangian penalty) {
    this.problem = problem;
    this.penalty = penalty;
    last = start;
    accepted = start;
  }

  void use(Lagrangian other) {
    penalty = other;
  }

  /** Where the search stands. */
  Values accepted() {
    return accepted;
  }

  long gradients() {
    return gradients;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public double value(double[] x) {
    last = x == last.x() ? last : x == accepted.x() ? accepted : problem.at(x);
    return last.isFinite()
        ? last.objective() + penalty.penalty(last.constraints())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] gradient(double[] x) {
    value(x);
    gradients++;
    return problem.gradient(x, penalty.slopes(last.constraints()));
  }

  @Override
  public double[] moveTo(double[] x) {
    value(x);
    accepted = last;
    return gradient(x);
  }
}
