package org.slipsolver.core.reals;

import java.util.Comparator;

/**
 * A plan and what it achieves.
 *
 * @param objective J, which is infinite if the fit rejects the plan
 * @param violation the largest breach of a constraint, or 0 if all are within the tolerance
 * @param borrowed what J gains by using the constraints' tolerance, which comparisons take back
 * @param noise a change of J up to this may come from ending a descent a little earlier
 */
public record JointPoint(
    JointControl plan, double objective, double violation, double borrowed, double noise) {
  static final Comparator<JointPoint> BEST_FIRST =
      Comparator.comparingDouble(JointPoint::violation).thenComparingDouble(JointPoint::merit);

  static JointPoint rejected(JointControl plan) {
    return new JointPoint(plan, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
  }

  private double merit() {
    return objective + borrowed;
  }

  public boolean isFinite() {
    return Double.isFinite(objective);
  }

  public boolean isFeasible() {
    return violation == 0;
  }

  /** Whether this is better by enough to go on from it. */
  public boolean improvesOn(JointPoint other) {
    return (isFeasible() && other.isFeasible())
        ? merit() < other.merit() - Math.max(noise, other.noise)
        : violation < 0.99 * other.violation;
  }

  /** The J that a plan must get below to be better. */
  double cutoff() {
    return isFeasible() ? merit() : Double.POSITIVE_INFINITY;
  }

  public JointPoint orBetter(JointPoint other) {
    return BEST_FIRST.compare(other, this) < 0 ? other : this;
  }
}
