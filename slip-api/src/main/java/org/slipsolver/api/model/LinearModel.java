package org.slipsolver.api.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimise Σ cost(j)·x_j subject to the rows, with every x_j in [0, 1]. The first {@link #binaries}
 * columns are binary. The others come out 0 or 1 by themselves, so a solver may take them as binary
 * too. x = 0 is always feasible. Immutable.
 */
public final class LinearModel implements Serializable {
  private final double[] costs;
  private final int binaries;
  private final List<Row> rows;

  LinearModel(double[] costs, int binaries, List<Row> rows) {
    this.costs = costs;
    this.binaries = binaries;
    this.rows = List.copyOf(rows);
  }

  public int columns() {
    return costs.length;
  }

  public int binaries() {
    return binaries;
  }

  public double cost(int column) {
    return costs[column];
  }

  /** A copy of the costs. */
  public double[] costs() {
    return costs.clone();
  }

  public List<Row> rows() {
    return rows;
  }

  LinearModel with(Row row) {
    List<Row> longer = new ArrayList<>(rows);
    longer.add(row);
    return new LinearModel(costs, binaries, longer);
  }

  /**
   * Σ coefficient·x ≤ bound, or = bound. No column appears twice. Equations have whole numbers
   * only, and so has every other row apart from that of the radius.
   */
  public static final class Row implements Serializable {
    private final int[] columns;
    private final double[] coefficients;
    private final boolean equation;
    private final double bound;

    Row(int[] columns, double[] coefficients, boolean equation, double bound) {
      this.columns = columns;
      this.coefficients = coefficients;
      this.equation = equation;
      this.bound = bound;
    }

    /** At most so many of these columns are 1. */
    static Row atMost(int count, int... columns) {
      double[] ones = new double[columns.length];
      Arrays.fill(ones, 1);
      return new Row(columns, ones, false, count);
    }

    /** A copy of the columns that have a coefficient. */
    public int[] columns() {
      return columns.clone();
    }

    /** A copy of their coefficients. */
    public double[] coefficients() {
      return coefficients.clone();
    }

    public boolean isEquation() {
      return equation;
    }

    /** The right-hand side. */
    public double bound() {
      return bound;
    }
  }
}
