package org.slipsolver.core.reals;

import java.util.Arrays;
import org.slipsolver.core.smooth.Scales;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/** The slopes at a plan by every level's weight on each cell. */
final class Prices {
  private final JointControl plan;
  private final JointProblem problem;
  private final Values at;
  private final int levels;

  Prices(JointModel model, JointControl plan) {
    this.plan = plan;
    levels = model.space.levels().count();
    problem = JointProblem.relaxed(model, plan);
    at = problem.at(problem.start());
  }

  boolean isFinite() {
    return at.isFinite();
  }

  /** What each level would add to the Lagrangian on each cell, at {@code cell * levels + level}. */
  double[] ofLevels() {
    double[] slopes = problem.gradient(at.x(), Arrays.copyOf(plan.multipliers(), problem.rows()));
    double[] prices = new double[plan.cells() * levels];
    Arrays.setAll(prices, i -> slopes[i] - slopes[i - i % levels + plan.control()[i / levels]]);
    return prices;
  }

  Scales scales() {
    return Scales.of(problem, at);
  }
}
