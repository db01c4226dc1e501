package org.slipsolver.problems.formula;

/**
 * Compiled formulas that work on their caller's arrays. They read all their inputs before they
 * write, so outputs may replace them. Any thread may run them.
 */
public abstract class Kernel {
  Kernel() {}

  /** The places in {@code table} count from {@code row}, and those in the other arrays from 0. */
  public abstract double run(
      double[] table, int row, double[] a, double[] b, double[] c, double[] d, double[] e);
}
