package org.slipsolver.api;

/** What a backend found: a feasible control, and what it proved about the minimum. */
public final class Answer {
  private final int[] control;
  private final double bound;
  private final boolean optimal;

  private Answer(int[] control, double bound, boolean optimal) {
    if (Double.isNaN(bound)) {
      throw new IllegalArgumentException("the bound is NaN; use negative infinity for none");
    }
    this.control = control;
    this.bound = bound;
    this.optimal = optimal;
  }

  /** A control proven optimal, with its value. The answer takes the array over. */
  public static Answer optimal(int[] control, double value) {
    return new Answer(control, value, true);
  }

  /** A control not proven optimal, with a lower bound. The answer takes the array over. */
  public static Answer feasible(int[] control, double bound) {
    return new Answer(control, bound, false);
  }

  /** A copy of the level indices. */
  public int[] control() {
    return control.clone();
  }

  /** No feasible control has a lower value, up to rounding. Negative infinity if unknown. */
  public double bound() {
    return bound;
  }

  public boolean isOptimal() {
    return optimal;
  }
}
