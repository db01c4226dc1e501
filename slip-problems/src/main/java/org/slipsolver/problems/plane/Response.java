package org.slipsolver.problems.plane;

/**
 * A linear map S from a control to its state at quadrature points. Each cell has the same number of
 * points, which share its measure equally and follow one another. Where all points weigh the same,
 * the state may be given in any orthonormal basis, since that keeps its distances.
 */
interface Response {
  /** Returns a new array of S·control. */
  double[] apply(double[] control);

  /** Returns a new array of Sᵀ·samples. */
  double[] transpose(double[] samples);

  /** Takes values at the points to the basis of {@link #apply}. */
  default double[] toBasis(double[] atPoints) {
    return atPoints;
  }

  /** The inverse of {@link #toBasis}. */
  default double[] toPoints(double[] inBasis) {
    return inBasis;
  }

  /** The same map for another thread. */
  Response copy();
}
