package org.slipsolver.backend.scip;

import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;

/**
 * dᵀHd = ‖Ld‖² + shift·‖d‖², with L lower triangular. The last term is linear in binary moves, so a
 * larger shift gives a tighter relaxation. A tiny negative one lets a singular H be factored.
 */
final class Squares {
  private static final double[] SHARES_OF_DIAGONAL = {0.99, 0.7, 0.3, 0.1, 0.01};
  private static final double[] ROUNDING_SHIFTS = {1e-12, 1e-10, 1e-8};

  private final double[][] rows;
  private final double shift;

  private Squares(double[][] rows, double shift) {
    this.rows = rows;
    this.shift = shift;
  }

  /** Empty if the limits stop the factorisation. */
  static Optional<Squares> of(double[] hessian, int size, Limits limits) {
    var diagonal =
        IntStream.range(0, size).mapToDouble(i -> hessian[i * size + i]).summaryStatistics();
    if (diagonal.getMin() == 0 && diagonal.getMax() == 0) {
      return Optional.of(new Squares(new double[0][], 0));
    }
    Optional<Squares> squares = Optional.empty();
    for (double share : SHARES_OF_DIAGONAL) {
      squares =
          squares.or(() -> factor(hessian, size, share * Math.max(0, diagonal.getMin()), limits));
    }
    for (double share : ROUNDING_SHIFTS) {
      squares = squares.or(() -> factor(hessian, size, -share * diagonal.getMax(), limits));
    }
    if (squares.isEmpty() && !limits.shouldStop()) {
      throw new BadInputException(
          "the fit's Hessian is not positive semidefinite; use the method auto or slip");
    }
    return squares;
  }

  int count() {
    return rows.length;
  }

  /** Entries 0 to i of row i of L. */
  double[] row(int i) {
    return rows[i];
  }

  double shift() {
    return shift;
  }

  /** Cholesky from the last row up, so that fixing the first cells fixes the first squares. */
  private static Optional<Squares> factor(double[] hessian, int size, double shift, Limits limits) {
    double[][] rows = new double[size][];
    for (int i = size - 1; i >= 0; i--) {
      double[] row = new double[i + 1];
      System.arraycopy(hessian, i * size, row, 0, i + 1);
      row[i] -= shift;
      for (int later = i + 1; later < size; later++) {
        double[] done = rows[later];
        for (int j = 0; j <= i; j++) {
          row[j] -= done[i] * done[j];
        }
      }
      if (!(row[i] > 0) || limits.shouldStop()) {
        return Optional.empty();
      }
      double pivot = Math.sqrt(row[i]);
      for (int j = 0; j <= i; j++) {
        row[j] /= pivot;
      }
      rows[i] = row;
    }
    return Optional.of(new Squares(rows, shift));
  }
}
