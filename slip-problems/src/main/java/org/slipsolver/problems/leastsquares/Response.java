package org.slipsolver.problems.leastsquares;

/**
 * A linear map S from a control to its state at some points. Where all points weigh the same, the
 * state may be given in any orthonormal basis, since that keeps its distances.
 */
public interface Response {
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
