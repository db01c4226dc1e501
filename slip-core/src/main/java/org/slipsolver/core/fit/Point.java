package org.slipsolver.core.fit;

import java.util.Arrays;
import java.util.Comparator;
import org.slipsolver.api.Reals;

/**
 * A control, which nobody changes, and what it achieves.
 *
 * @param switchingCost the start and stop costs of the devices
 * @param objective J, which never holds a penalty
 * @param violation the largest breach of a constraint; 0 without any
 * @param keepsConstraints whether that is within the tolerance
 * @param constraints their values, on the mesh on which it was evaluated
 */
@SuppressWarnings("ArrayRecordComponent")
public record Point(
    int[] control,
    Reals reals,
    double fit,
    double tv,
    double switchingCost,
    double objective,
    double violation,
    boolean keepsConstraints,
    double[] constraints) {
  /** Those that keep the constraints, by J; then the others, by their violation. */
  public static final Comparator<Point> BEST_FIRST =
      Comparator.<Point>comparingDouble(point -> point.keepsConstraints ? 0 : point.violation)
          .thenComparingDouble(point -> point.objective + 0.0);

  /** False if the objective rejects the control. */
  public boolean isFinite() {
    return Double.isFinite(objective);
  }

  public boolean beats(Point other) {
    return BEST_FIRST.compare(this, other) < 0;
  }

  public boolean isSameAs(Point other) {
    return objective == other.objective && Arrays.equals(control, other.control);
  }

  /** The same point on another mesh. */
  public Point withControl(int[] other) {
    return new Point(
        other, reals, fit, tv, switchingCost, objective, violation, keepsConstraints, constraints);
  }
}
