package org.slipsolver.core.smooth;

import java.util.Comparator;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/**
 * What a point of a {@link SmoothProblem} achieves.
 *
 * @param objective infinite if the point is rejected
 * @param violation the largest breach of a constraint as a multiple of its tolerance, or 0 if none
 *     exceeds it
 * @param borrowed what the objective gains by using the tolerance, which comparisons take back
 * @param noise a change of the objective up to this may come from ending a descent a little earlier
 */
public record Score(double objective, double violation, double borrowed, double noise) {
  public static final Score REJECTED =
      new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);

  public static final Comparator<Score> BEST_FIRST =
      Comparator.comparingDouble(Score::violation).thenComparingDouble(Score::merit);

  /** A violation must fall to this share to count as an improvement. */
  private static final double LESS_VIOLATED = 0.99;

  /**
   * Twice the gain to first order counts as borrowed, so that of two equal points the more exact
   * wins.
   */
  public static Score of(SmoothProblem problem, Values at, double[] multipliers, double noise) {
    if (!at.isFinite()) {
      return REJECTED;
    }
    double borrowed = 0;
    for (int row = 0; row < multipliers.length; row++) {
      borrowed += Math.max(0, 2 * multipliers[row] * at.constraints()[row]);
    }
    double violation = worstBreach(problem, at);
    return new Score(at.objective(), violation <= 1 ? 0 : violation, borrowed, noise);
  }

  /** The largest breach, as a multiple of its tolerance. */
  static double worstBreach(SmoothProblem problem, Values at) {
    double worst = 0;
    for (int row = 0; row < at.constraints().length; row++) {
      double g = at.constraints()[row];
      double breach = g < 0 && problem.isEquality(row) ? -g : g;
      worst =
          breach > 0 ? Math.max(worst, breach / Math.max(problem.tolerance(row), 1e-150)) : worst;
    }
    return worst;
  }

  private double merit() {
    return objective + borrowed;
  }

  public boolean isFeasible() {
    return violation == 0;
  }

  /** Whether this is better by enough to go on from it. */
  public boolean improvesOn(Score other) {
    return (isFeasible() && other.isFeasible())
        ? merit() < other.merit() - Math.max(noise, other.noise)
        : violation < LESS_VIOLATED * other.violation;
  }

  /** The objective that a point must get below to be better. */
  public double cutoff() {
    return isFeasible() ? merit() : Double.POSITIVE_INFINITY;
  }
}
