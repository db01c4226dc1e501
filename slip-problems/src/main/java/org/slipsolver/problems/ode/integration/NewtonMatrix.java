package org.slipsolver.problems.ode.integration;

/**
 * A square matrix and its LU factors, by Gauss's elimination with row pivoting. Stiff systems are
 * either tiny or mostly zeros, such as a chain of volumes, and a dense library is slow on both:
 * this skips the zeros at the ends of each row. If the matrix is singular, solutions are not
 * finite.
 */
final class NewtonMatrix {
  /** To be filled before {@link #factor}, which leaves L and U here, with 1/Uᵢᵢ on the diagonal. */
  final double[][] rows;

  /** For each step of the elimination, the row that was swapped in. */
  private final int[] pivots;

  /** Each row is 0 outside the columns from {@code first} up to {@code end}. */
  private final int[] first;

  private final int[] end;

  NewtonMatrix(int size) {
    rows = new double[size][size];
    pivots = new int[size];
    first = new int[size];
    end = new int[size];
  }

  void factor() {
    int size = rows.length;
    for (int k = 0; k < size; k++) {
      double[] pivot = pivot(k);
      pivot[k] = 1 / pivot[k];
      for (first[k] = 0; first[k] < k && pivot[first[k]] == 0; ) {
        first[k]++;
      }
      for (end[k] = size; end[k] > k + 1 && pivot[end[k] - 1] == 0; ) {
        end[k]--;
      }
      for (int i = k + 1; i < size; i++) {
        double[] row = rows[i];
        if (row[k] != 0) {
          double factor = row[k] * pivot[k];
          row[k] = factor;
          for (int j = k + 1; j < end[k]; j++) {
            row[j] -= factor * pivot[j];
          }
        }
      }
    }
  }

  private double[] pivot(int k) {
    int largest = k;
    for (int i = k + 1; i < rows.length; i++) {
      largest = Math.abs(rows[i][k]) > Math.abs(rows[largest][k]) ? i : largest;
    }
    double[] pivot = rows[largest];
    rows[largest] = rows[k];
    rows[k] = pivot;
    pivots[k] = largest;
    return pivot;
  }

  void solve(double[] right, double[] solution) {
    System.arraycopy(right, 0, solution, 0, rows.length);
    for (int k = 0; k < rows.length; k++) {
      double value = solution[pivots[k]];
      solution[pivots[k]] = solution[k];
      solution[k] = value - sum(rows[k], solution, first[k], k);
    }
    for (int k = rows.length - 1; k >= 0; k--) {
      solution[k] = (solution[k] - sum(rows[k], solution, k + 1, end[k])) * rows[k][k];
    }
  }

  private static double sum(double[] row, double[] x, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += row[j] * x[j];
    }
    return sum;
  }
}
