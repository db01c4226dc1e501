package org.slipsolver.core;

/** A backend's answer to a subproblem, checked and valued by SLIP. */
public interface Step {
  /** The level index of each cell, within the radius. */
  int[] control();

  /**
   * The subproblem's objective at the control, at most 0. The predicted reduction is minus this.
   */
  double value();

  /** At most the subproblem's minimum; negative infinity if nothing is known. */
  double bound();

  boolean isOptimal();

  String backend();

  /** The time in the backend. */
  double seconds();
}
