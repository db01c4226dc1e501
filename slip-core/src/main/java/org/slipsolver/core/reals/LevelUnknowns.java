package org.slipsolver.core.reals;

import java.util.Optional;
import org.slipsolver.core.smooth.Face;
import org.slipsolver.core.smooth.Mixture;

/**
 * How the integer control may change while the reals are optimised. Its unknowns come first in the
 * vector x of a {@link JointProblem}. By default there are none, and the control is held.
 */
interface LevelUnknowns {
  LevelUnknowns HELD = new LevelUnknowns() {};

  default double[] start() {
    return new double[0];
  }

  /** The square of a large change of one unknown. */
  default double metric(int i) {
    return 1;
  }

  /** Moves the unknowns to the nearest that are allowed. */
  default void project(double[] x) {}

  default void describeFace(double[] x, Face face) {}

  /** The nodes at x, given those of the plan. */
  default double[] shares(double[] x, double[] own) {
    return own;
  }

  /** Writes the gradient by the unknowns, given that by the shares. */
  default void pullBack(double[] byShare, double[] gradient) {}

  /** Present if the unknowns are the weights of the levels on each cell. */
  default Optional<Mixture> mixture() {
    return Optional.empty();
  }
}
