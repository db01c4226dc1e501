package org.slipsolver.api;

/** How the jump between two vector levels is measured. For scalar levels all three agree. */
public enum Norm {
  ONE,
  TWO,
  INFINITY;

  /** Returns ‖a − b‖. */
  public double distance(double[] a, double[] b) {
    double norm = 0;
    for (int k = 0; k < a.length; k++) {
      double gap = Math.abs(a[k] - b[k]);
      norm =
          switch (this) {
            case ONE -> norm + gap;
            case TWO -> Math.hypot(norm, gap);
            case INFINITY -> Math.max(norm, gap);
          };
    }
    return norm;
  }
}
