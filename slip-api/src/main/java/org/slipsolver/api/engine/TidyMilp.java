package org.slipsolver.api.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.Milp.Column;
import org.slipsolver.api.model.Milp.Row;

/**
 * A model without what some library mishandles: integers with fractions as bounds, rows that are
 * empty or free, and costs or rows so small that they drown in absolute tolerances. It has the same
 * columns and points, and no names.
 *
 * @param scale its objective as a multiple of the given one; a power of 2, so nothing is rounded
 * @param largestCost in size, after scaling
 * @param isContradictory whether the bounds of one column or row already leave no point
 */
record TidyMilp(Milp model, double scale, double largestCost, boolean isContradictory) {
  /** A bound that is missed by this share is missed by rounding alone. */
  static final double ROUNDING = 1e-9;

  static TidyMilp of(Milp given) {
    double largestCost = largest(given.columns().stream().mapToDouble(Column::cost).toArray());
    double scale = raising(largestCost);
    boolean isContradictory = false;
    List<Column> columns = new ArrayList<>();
    for (Column column : given.columns()) {
      double lower = column.isInteger() ? Math.ceil(column.lower() - ROUNDING) : column.lower();
      double upper = column.isInteger() ? Math.floor(column.upper() + ROUNDING) : column.upper();
      isContradictory |= !isInOrder(lower, upper);
      columns.add(
          new Column("", Math.min(lower, upper), upper, column.cost() * scale, column.isInteger()));
    }
    List<Row> rows = new ArrayList<>();
    for (Row row : given.rows()) {
      double largest = largest(row.coefficients());
      double factor = raising(largest);
      double lower = row.lower() * factor;
      double upper = row.upper() * factor;
      isContradictory |=
          !isInOrder(lower, upper) || (largest == 0 && !isBetween(lower, 0, upper, ROUNDING));
      if (largest > 0 && (Double.isFinite(lower) || Double.isFinite(upper))) {
        double[] coefficients = Arrays.stream(row.coefficients()).map(a -> a * factor).toArray();
        rows.add(new Row("", row.columns(), coefficients, Math.min(lower, upper), upper));
      }
    }
    return new TidyMilp(
        new Milp(columns, rows, given.offset() * scale),
        scale,
        largestCost * scale,
        isContradictory);
  }

  /** Whether a point keeps all bounds and rows, and is whole where it must be, to a tolerance. */
  boolean admits(double[] x, double tolerance) {
    for (int j = 0; j < x.length; j++) {
      Column column = model.columns().get(j);
      if (!isBetween(column.lower(), x[j], column.upper(), tolerance * (1 + Math.abs(x[j])))
          || (column.isInteger() && Math.abs(x[j] - Math.rint(x[j])) > tolerance)) {
        return false;
      }
    }
    for (Row row : model.rows()) {
      double value = row.value(x);
      double slack = tolerance * (largest(row.coefficients()) + Math.abs(value));
      if (!isBetween(row.lower(), value, row.upper(), slack)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBetween(double lower, double value, double upper, double slack) {
    return lower <= value + slack && value - slack <= upper;
  }

  private static boolean isInOrder(double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new IllegalArgumentException("the model has a bound that is not a number");
    }
    return lower < upper || lower - upper <= ROUNDING;
  }

  private static double largest(double[] entries) {
    double largest = Arrays.stream(entries).map(Math::abs).max().orElse(0);
    if (!Double.isFinite(largest)) {
      throw new IllegalArgumentException("the model has the cost or coefficient " + largest);
    }
    return largest;
  }

  /** The power of 2 that raises a size to at least 1. */
  private static double raising(double size) {
    return size > 0 && size < 1 ? Math.scalb(1.0, -Math.getExponent(size)) : 1;
  }
}
