package org.slipsolver.problems.plane;

/**
 * A linear map S from a control to its state at quadrature points. Each cell has the same number of
 * points, which share its measure equally and follow one another.
 */
interface Response {
  /** Returns a new array of S·control. */
  double[] apply(double[] control);

  /** Returns a new array of Sᵀ·samples. */
  double[] transpose(double[] samples);

  /** The same map for another thread. */
  Response copy();
}
