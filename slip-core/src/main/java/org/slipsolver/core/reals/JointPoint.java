package org.slipsolver.core.reals;

import java.util.Comparator;
import org.slipsolver.core.smooth.Score;

/**
 * A value for every unknown, and what that achieves.
 *
 * @param isCutShort whether the descent that led to it ran out of steps
 */
public record JointPoint(JointControl plan, Score score, boolean isCutShort) {
  static final Comparator<JointPoint> BEST_FIRST =
      Comparator.comparing(JointPoint::score, Score.BEST_FIRST);

  static JointPoint rejected(JointControl plan) {
    return new JointPoint(plan, Score.REJECTED, false);
  }

  /** J, which is infinite if the fit rejects the plan. */
  public double objective() {
    return score.objective();
  }

  public boolean isFinite() {
    return Double.isFinite(objective());
  }

  public boolean isFeasible() {
    return score.isFeasible();
  }

  /** Whether this is better by enough to go on from it. */
  public boolean improvesOn(JointPoint other) {
    return score.improvesOn(other.score);
  }

  public JointPoint orBetter(JointPoint other) {
    return BEST_FIRST.compare(other, this) < 0 ? other : this;
  }

  /** The same, as the end of the descent that led to another point. */
  JointPoint after(JointPoint descent) {
    return new JointPoint(plan, score, descent.isCutShort);
  }
}
