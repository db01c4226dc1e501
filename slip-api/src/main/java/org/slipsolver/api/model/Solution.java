package org.slipsolver.api.model;

/** What a solver found for a {@link LinearModel}, in the model's units. */
public final class Solution {
  private final double[] values;
  private final double bound;

  private Solution(double[] values, double bound) {
    this.values = values;
    this.bound = bound;
  }

  /**
   * Takes the array over.
   *
   * @param values of the binary columns at least; all 0 if the solver found nothing
   * @param bound proven to lie below every objective; negative infinity if unknown
   */
  public static Solution of(double[] values, double bound) {
    return new Solution(values, Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound);
  }

  /** For a solve that was stopped before it had anything. */
  public static Solution none(LinearModel model) {
    return new Solution(new double[model.binaries()], Double.NEGATIVE_INFINITY);
  }

  /** A copy of the columns' values. */
  public double[] values() {
    return values.clone();
  }

  public double bound() {
    return bound;
  }
}
