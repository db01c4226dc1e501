package org.slipsolver.core.smooth;

import java.util.SplittableRandom;

/** An objective and constraints g ≤ 0 or g = 0, as smooth functions of one vector x in a region. */
public interface SmoothProblem extends Region {
  /** The objective and the constraints at x, which are empty if the objective is infinite. */
  @SuppressWarnings("ArrayRecordComponent")
  record Values(double[] x, double objective, double[] constraints) {
    public boolean isFinite() {
      return Double.isFinite(objective);
    }
  }

  Values at(double[] x);

  /** The gradient of the objective plus Σ multipliers[i]·gᵢ. */
  double[] gradient(double[] x, double[] multipliers);

  /** The work of a value and a gradient, in rough nanoseconds. */
  double gradientWork();

  /** A copy of x with a large random change, on a share of the cells. */
  double[] changed(double[] x, double share, SplittableRandom random);

  /** The number of constraints. */
  int rows();

  boolean isEquality(int row);

  /** Constraints of one name, such as a limit at each time, share one scale. */
  String name(int row);

  /** By how much a constraint may be missed. */
  double tolerance(int row);
}
