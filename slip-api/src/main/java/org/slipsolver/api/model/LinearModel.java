package org.slipsolver.api.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipsolver.api.Internal;
import org.slipsolver.api.unit.WholeUnit;

/**
 * Minimise Σ cost(j)·x_j subject to the rows, with every x_j in [0, 1]. The first {@link #binaries}
 * columns are binary. The others come out 0 or 1 by themselves, so a solver may take them as binary
 * too. x = 0 is always feasible. Immutable.
 */
public final class LinearModel implements Serializable {
  /** A solver's tolerance on a binary column, times this, stays far below 1. */
  private static final double LARGEST_COEFFICIENT = 1 << 16;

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

  /** The same model in the general form. Its columns are x0, x1 and so on, and its rows r0, r1. */
  public Milp toMilp() {
    List<Milp.Column> general = new ArrayList<>();
    for (int j = 0; j < costs.length; j++) {
      general.add(new Milp.Column("x" + j, 0, 1, costs[j], j < binaries));
    }
    List<Milp.Row> ranges = new ArrayList<>();
    for (Row row : rows) {
      double lower = row.equation ? row.bound : Double.NEGATIVE_INFINITY;
      ranges.add(
          new Milp.Row("r" + ranges.size(), row.columns(), row.coefficients(), lower, row.bound));
    }
    return new Milp(general, ranges, 0);
  }

  /**
   * The model with every coefficient rounded down to a whole number of at most 65,536 in size. It
   * keeps every feasible point, and lets in some that break a row by a little. Solvers need this:
   * they lose the optimum where a point misses a row by about their tolerance.
   */
  @Internal
  public LinearModel inWholeNumbers() {
    return rounded(Math::floor);
  }

  /** The same with coefficients rounded up, which lets in no point and may lose some. */
  LinearModel inWholeNumbersWithin() {
    return rounded(Math::ceil);
  }

  /** If these values of the binary columns break a row, a row in whole numbers that bars them. */
  Optional<Row> cutOff(double[] values) {
    return rows.stream()
        .filter(row -> !row.equation && Arrays.stream(row.columns).allMatch(j -> j < binaries))
        .filter(row -> row.isBrokenBy(values))
        .findFirst()
        .map(row -> row.cover(values));
  }

  private LinearModel rounded(DoubleUnaryOperator rounding) {
    return new LinearModel(
        costs, binaries, rows.stream().map(row -> row.rounded(rounding)).toList());
  }

  LinearModel with(Row row) {
    List<Row> longer = new ArrayList<>(rows);
    longer.add(row);
    return new LinearModel(costs, binaries, longer);
  }

  /**
   * Σ coefficient·x ≤ bound, or = bound. No column appears twice. Equations have whole numbers
   * only, and so has every row that {@link LinearModelSolver#minimise} is given.
   */
  public static final class Row implements Serializable {
    private static final int MAX_PARTS = 64;
    private static final double ROUNDING = 1e-11;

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

    /** The row that keeps a form at most a limit, unless columns in [0, 1] always do. */
    static Optional<Row> atMost(Form form, double limit) {
      double[] coefficients = form.weights();
      double bound = limit - form.constant();
      if (Arrays.stream(coefficients).filter(weight -> weight > 0).sum() <= bound) {
        return Optional.empty();
      }
      int[] columns = form.columns();
      // In whole multiples of a common unit, the bound rounds down and no tolerance can blur it.
      OptionalDouble whole = WholeUnit.of(coefficients, MAX_PARTS, ROUNDING);
      double unit = whole.orElse(WholeUnit.smallest(coefficients));
      double[] counted = WholeUnit.count(coefficients, unit, whole.isPresent() ? ROUNDING : 0);
      return Optional.of(
          new Row(
              columns,
              counted,
              false,
              whole.isPresent() ? Math.floor(bound / unit) : bound / unit));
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

    private Row rounded(DoubleUnaryOperator rounding) {
      double largest = Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
      if (largest <= LARGEST_COEFFICIENT
          && Arrays.stream(coefficients).allMatch(a -> a == Math.rint(a))) {
        return new Row(columns, coefficients, equation, Math.floor(bound));
      }
      double unit = largest / LARGEST_COEFFICIENT;
      double[] whole = Arrays.stream(coefficients).map(a -> a / unit).map(rounding).toArray();
      return new Row(columns, whole, equation, Math.floor(bound / unit));
    }

    private boolean isBrokenBy(double[] values) {
      return entries().filter(k -> values[columns[k]] > 0.5).mapToDouble(k -> coefficients[k]).sum()
          > bound;
    }

    /**
     * A column loads the row if it is 1 with a positive coefficient, or 0 with a negative one. The
     * n columns that load it now break it, and so do any n among them and the heavier columns.
     */
    private Row cover(double[] values) {
      IntPredicate loads = k -> (values[columns[k]] > 0.5) == (coefficients[k] > 0);
      var weights =
          entries().filter(loads).mapToDouble(k -> Math.abs(coefficients[k])).summaryStatistics();
      int[] members =
          entries().filter(loads.or(k -> Math.abs(coefficients[k]) >= weights.getMax())).toArray();
      double[] signs =
          Arrays.stream(members).mapToDouble(k -> coefficients[k] > 0 ? 1 : -1).toArray();
      long negative = Arrays.stream(signs).filter(sign -> sign < 0).count();
      return new Row(
          Arrays.stream(members).map(k -> columns[k]).toArray(),
          signs,
          false,
          (double) (weights.getCount() - 1 - negative));
    }

    private IntStream entries() {
      return IntStream.range(0, columns.length);
    }
  }
}
