package org.slipsolver.api;

/**
 * A fit on a chain of cells, told one cell at a time: a few numbers, the state, carry all that
 * earlier cells do to later ones. F is the sum of the steps' costs and the end cost. The default
 * method uses this to search over states, and to try a change without simulating all cells.
 *
 * <p>An instance may hold a workspace, and is never called from two threads at once. Its methods
 * are called millions of times, for cells and states in any order, so they should not allocate.
 */
public interface Dynamics {
  /**
   * How the steps, the costs and the constraints depend on the state, for each fixed level. With
   * one state and a shape other than {@link #GENERAL}, SLIP can prove the optimum. It checks the
   * shape at a few states only, so a wrong one can give a wrong proof.
   */
  enum Shape {
    /** In any way. */
    GENERAL,
    /**
     * There is one state, and a step from a higher one never ends lower, as holds for any rate that
     * is continuous in it. No cost depends on the state, and the constraints are affine in it.
     */
    MONOTONE,
    /** The steps, the costs and the constraints are all affine in the state. */
    AFFINE
  }

  /** Returns a new array of the state before the first cell. */
  double[] initial();

  /**
   * Moves the state x over a cell, in place, and returns that cell's part of F. If the step fails,
   * the cost or the state is not finite.
   *
   * @param u the control's values on this cell, which must not be changed
   */
  double step(int cell, double[] u, double[] x);

  /**
   * The mean cost of a {@link #step} in rough nanoseconds, by which searches budget their work. It
   * must be counted and not timed, so that results do not depend on the machine.
   */
  default double stepWork() {
    return 20.0 * initial().length;
  }

  default Shape shape() {
    return Shape.GENERAL;
  }

  /** The part of F that the state after the last cell adds. */
  default double endCost(double[] x) {
    return 0;
  }

  /** How many of {@link Objective#constraints} apply at the end of each cell. */
  default int cellConstraints() {
    return 0;
  }

  /**
   * Writes the {@link #cellConstraints} values g, which must be at most 0, for the state x at the
   * end of a cell with the control's values u.
   */
  default void constrainCell(int cell, double[] u, double[] x, double[] g) {}

  /** How many of {@link Objective#constraints} apply only after the last cell. */
  default int endConstraints() {
    return 0;
  }

  /** Writes the {@link #endConstraints} values g for the last cell's u and the state after it. */
  default void constrainEnd(double[] u, double[] x, double[] g) {}
}
