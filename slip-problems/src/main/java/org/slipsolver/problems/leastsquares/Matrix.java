package org.slipsolver.problems.leastsquares;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Limits;

/** A matrix as its nonzero entries, of which those in one place add up. Unchanged once read. */
final class Matrix implements Response {
  /** So many dense rows stay in the cache together. */
  private static final int BLOCK = 16;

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

  @Override
  public double[] apply(double[] x) {
    return product(x, columnOf, rowOf, rows);
  }

  @Override
  public double[] transpose(double[] y) {
    return product(y, rowOf, columnOf, columns);
  }

  @Override
  public Response copy() {
    return this;
  }

  /** AᵀA by rows, or nothing if the limits stop it. Far quicker than a product for each column. */
  Optional<double[]> gram(Limits limits) {
    int[] starts = new int[rows + 1];
    int[] order = orderByRow(starts);
    double[][] lower = new double[columns][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    for (int first = 0; first < rows; first += BLOCK) {
      if (limits.shouldStop()) {
        return Optional.empty();
      }
      double[][] block = new double[Math.min(BLOCK, rows - first)][columns];
      for (int at = starts[first]; at < starts[first + block.length]; at++) {
        block[rowOf[order[at]] - first][columnOf[order[at]]] += values[order[at]];
      }
      for (int i = 0; i < columns; i++) {
        for (double[] row : block) {
          addMultiple(lower[i], row[i], row);
        }
      }
    }
    double[] gram = new double[Math.multiplyExact(columns, columns)];
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i * columns + j] = lower[i][j];
        gram[j * columns + i] = lower[i][j];
      }
    }
    return Optional.of(gram);
  }

  /** The entries' indices, sorted by row. Writes where each row starts among them. */
  private int[] orderByRow(int[] starts) {
    for (int entry = 0; entry < entries; entry++) {
      starts[rowOf[entry] + 1]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    int[] order = new int[entries];
    for (int entry = 0; entry < entries; entry++) {
      order[next[rowOf[entry]]++] = entry;
    }
    return order;
  }

  private static void addMultiple(double[] sums, double factor, double[] row) {
    if (factor != 0) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += factor * row[j];
      }
    }
  }

  private double[] product(double[] x, int[] from, int[] to, int size) {
    double[] product = new double[size];
    for (int entry = 0; entry < entries; entry++) {
      product[to[entry]] += values[entry] * x[from[entry]];
    }
    return product;
  }
}
