package org.slipsolver.core.reals;

/**
 * How the integer control may change while the reals are optimised. Its unknowns come first in the
 * vector x of a {@link SmoothProblem}. By default there are none, and the control is held.
 */
interface LevelUnknowns {
  LevelUnknowns HELD = new LevelUnknowns() {};

  default double[] start() {
    return new double[0];
  }

  /** The square of a large change of one unknown. */
  default double metric() {
    return 1;
  }

  /** Moves the unknowns to the nearest that are allowed. */
  default void project(double[] x) {}

  /** Keeps of a vector only what leaves the bounds that hold with equality at x as they are. */
  default void alongFace(double[] x, double[] vector) {}

  /** The nodes at x, given those of the plan. */
  default double[] shares(double[] x, double[] own) {
    return own;
  }

  /** Writes the gradient by the unknowns, given that by the shares. */
  default void pullBack(double[] byShare, double[] gradient) {}

  /** Whether the unknowns are the weights of the levels on each cell. */
  default boolean isRelaxed() {
    return false;
  }
}
