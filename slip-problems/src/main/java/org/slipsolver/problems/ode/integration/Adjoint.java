package org.slipsolver.problems.ode.integration;

import java.util.Arrays;

/** The derivatives that a pass from the end to the start carries over the steps. */
public final class Adjoint {
  /** λ: the gradient by the state at which the pass stands. */
  public final double[] byState;

  /** The sum of the gradients by u of the steps since {@link #clear}. */
  public final double[] byControl;

  /** Whether the derivatives by a step's start t and length h are wanted. */
  boolean timed;

  double byStart;
  double byLength;

  public Adjoint(int states, int width) {
    byState = new double[states];
    byControl = new double[width];
  }

  /** Adds the derivative by the time of a stage, which lies at t + share·h. */
  void addByTime(double share, double derivative) {
    byStart += derivative;
    byLength += share * derivative;
  }

  /** Clears all but λ. */
  void clear() {
    Arrays.fill(byControl, 0);
    byStart = 0;
    byLength = 0;
  }
}
