package org.slipsolver.problems.leastsquares;

import java.util.Arrays;
import org.slipsolver.api.DataTable;

/** A matrix as its nonzero entries, of which those in one place add up. Unchanged once read. */
final class Matrix {
  final int rows;
  final int columns;
  private int[] rowOf = new int[16];
  private int[] columnOf = new int[16];
  private double[] values = new double[16];
  private int entries;

  Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  static Matrix of(DataTable data) {
    Matrix matrix = new Matrix(data.rows(), data.columns());
    for (int row = 0; row < matrix.rows; row++) {
      for (int column = 0; column < matrix.columns; column++) {
        matrix.add(row, column, data.value(row, column));
      }
    }
    return matrix;
  }

  void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (entries == values.length) {
      rowOf = Arrays.copyOf(rowOf, 2 * entries);
      columnOf = Arrays.copyOf(columnOf, 2 * entries);
      values = Arrays.copyOf(values, 2 * entries);
    }
    rowOf[entries] = row;
    columnOf[entries] = column;
    values[entries++] = value;
  }

  double[] times(double[] x) {
    return product(x, columnOf, rowOf, rows);
  }

  double[] transposeTimes(double[] y) {
    return product(y, rowOf, columnOf, columns);
  }

  private double[] product(double[] x, int[] from, int[] to, int size) {
    double[] product = new double[size];
    for (int entry = 0; entry < entries; entry++) {
      product[to[entry]] += values[entry] * x[from[entry]];
    }
    return product;
  }
}
