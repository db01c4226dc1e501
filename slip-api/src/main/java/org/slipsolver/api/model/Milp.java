package org.slipsolver.api.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A mixed-integer linear program: minimise offset + Σ cost·x over columns x within their bounds,
 * subject to rows. Bounds may be infinite, and no point need be feasible. Names are for people, and
 * may hold any text. Immutable.
 */
public record Milp(List<Milp.Column> columns, List<Milp.Row> rows, double offset)
    implements Serializable {
  public Milp {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }

  /** An unknown from lower to upper, which takes whole numbers only if it is an integer. */
  public record Column(String name, double lower, double upper, double cost, boolean isInteger)
      implements Serializable {}

  /**
   * lower ≤ Σ coefficients[k]·x[columns[k]] ≤ upper. No column appears twice, and nobody changes
   * the arrays.
   */
  @SuppressWarnings("ArrayRecordComponent") // A model has many rows, which are never compared.
  public record Row(String name, int[] columns, double[] coefficients, double lower, double upper)
      implements Serializable {
    /** The sum at a point. */
    public double value(double[] x) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += coefficients[k] * x[columns[k]];
      }
      return sum;
    }
  }

  /** The objective at a point. */
  public double value(double[] x) {
    double sum = offset;
    for (int j = 0; j < x.length; j++) {
      sum += columns.get(j).cost() * x[j];
    }
    return sum;
  }

  /** The linear program in which no column has to be a whole number. */
  public Milp relaxed() {
    List<Column> real = new ArrayList<>();
    columns.forEach(c -> real.add(new Column(c.name(), c.lower(), c.upper(), c.cost(), false)));
    return new Milp(real, rows, offset);
  }
}
