package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Milp;

/**
 * What remains of a model when some columns are fixed. A solver's presolve would find the same, but
 * to hand it the whole model takes longer than to solve a small part.
 */
final class Restriction {
  /** A bound on an integer column counts as whole within this. */
  private static final double WHOLE = 1e-6;

  final Milp milp;
  private final double[] lower;
  private final double[] upper;

  /** The columns of the whole model that remain. */
  private final int[] kept;

  /**
   * @param fixed a value for the first columns, or NaN for one that stays free
   */
  Restriction(Milp whole, double[] fixed) {
    List<Milp.Column> columns = whole.columns();
    lower = columns.stream().mapToDouble(Milp.Column::lower).toArray();
    upper = columns.stream().mapToDouble(Milp.Column::upper).toArray();
    for (int j = 0; j < fixed.length; j++) {
      if (!Double.isNaN(fixed[j])) {
        lower[j] = upper[j] = fixed[j];
      }
    }
    // The rows are in the order of time, so one pass carries fixed states forward.
    List<Milp.Row> rows = whole.rows().stream().filter(row -> !absorbs(row, columns)).toList();
    fixUnopposed(rows, columns);
    rows = rows.stream().filter(row -> !absorbs(row, columns)).toList();
    kept = IntStream.range(0, lower.length).filter(this::isFree).toArray();
    int[] place = new int[lower.length];
    List<Milp.Column> free = new ArrayList<>();
    for (int j : kept) {
      place[j] = free.size();
      Milp.Column column = columns.get(j);
      free.add(
          new Milp.Column(column.name(), lower[j], upper[j], column.cost(), column.isInteger()));
    }
    milp =
        new Milp(
            free,
            rows.stream().map(row -> reduced(row, place)).toList(),
            whole.value(expand(new double[kept.length])));
  }

  private boolean isFree(int column) {
    return lower[column] < upper[column];
  }

  /** Turns a row with one free column into its bounds. True if the row is no longer needed. */
  private boolean absorbs(Milp.Row row, List<Milp.Column> columns) {
    int free = -1;
    for (int k = 0; k < row.columns().length; k++) {
      if (isFree(row.columns()[k])) {
        if (free >= 0) {
          return false;
        }
        free = k;
      }
    }
    if (free >= 0) {
      int j = row.columns()[free];
      double rest = fixedPart(row);
      double one = (row.lower() - rest) / row.coefficients()[free];
      double other = (row.upper() - rest) / row.coefficients()[free];
      boolean isInteger = columns.get(j).isInteger();
      double least = isInteger ? Math.ceil(Math.min(one, other) - WHOLE) : Math.min(one, other);
      double most = isInteger ? Math.floor(Math.max(one, other) + WHOLE) : Math.max(one, other);
      // Where bounds cross, the point breaks a row, and its simulation will show that.
      lower[j] = Math.min(upper[j], Math.max(lower[j], least));
      upper[j] = Math.max(lower[j], Math.min(upper[j], most));
    }
    return true;
  }

  /** Fixes a column at its lower bound if neither its cost nor any row asks for more. */
  private void fixUnopposed(List<Milp.Row> rows, List<Milp.Column> columns) {
    boolean[] isRaised = new boolean[lower.length];
    for (Milp.Row row : rows) {
      for (int k = 0; k < row.columns().length; k++) {
        isRaised[row.columns()[k]] |=
            Double.isFinite(row.coefficients()[k] > 0 ? row.lower() : row.upper());
      }
    }
    for (int j = 0; j < lower.length; j++) {
      if (!isRaised[j] && columns.get(j).cost() >= 0 && Double.isFinite(lower[j])) {
        upper[j] = lower[j];
      }
    }
  }

  private double fixedPart(Milp.Row row) {
    double sum = 0;
    for (int k = 0; k < row.columns().length; k++) {
      sum += isFree(row.columns()[k]) ? 0 : row.coefficients()[k] * lower[row.columns()[k]];
    }
    return sum;
  }

  private Milp.Row reduced(Milp.Row row, int[] place) {
    int[] free =
        IntStream.range(0, row.columns().length).filter(k -> isFree(row.columns()[k])).toArray();
    double rest = fixedPart(row);
    return new Milp.Row(
        row.name(),
        Arrays.stream(free).map(k -> place[row.columns()[k]]).toArray(),
        Arrays.stream(free).mapToDouble(k -> row.coefficients()[k]).toArray(),
        row.lower() - rest,
        row.upper() - rest);
  }

  /** A point of the whole model from one of what remains. */
  double[] expand(double[] part) {
    double[] x = lower.clone();
    IntStream.range(0, kept.length).forEach(k -> x[kept[k]] = part[k]);
    return x;
  }

  double[] project(double[] x) {
    return Arrays.stream(kept).mapToDouble(j -> x[j]).toArray();
  }
}
