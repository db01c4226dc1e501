package org.slipsolver.backend.java.dp.ruled;

/**
 * For each level, the sums of a term over the cells before each position. Each sum keeps its
 * rounding error beside it, so that a huge term does not blur the differences after it.
 */
final class RunningSums {
  private final int levels;

  /** Sums and their errors in turn. */
  private final double[] sums;

  RunningSums(int cells, int levels) {
    this.levels = levels;
    sums = new double[Math.multiplyExact(2 * levels, cells + 1)];
  }

  /** Sets the term of a cell. Cells come in order. */
  void put(int cell, int level, double term) {
    int at = 2 * (cell * levels + level);
    double before = sums[at];
    double sum = before + term;
    double taken = sum - before;
    sums[at + 2 * levels] = sum;
    sums[at + 2 * levels + 1] = sums[at + 1] + ((before - (sum - taken)) + (term - taken));
  }

  double between(int from, int to, int level) {
    int start = 2 * (from * levels + level);
    int end = 2 * (to * levels + level);
    return (sums[end] - sums[start]) + (sums[end + 1] - sums[start + 1]);
  }

  boolean areFinite() {
    for (int at = sums.length - 2 * levels; at < sums.length; at++) {
      if (!Double.isFinite(sums[at])) {
        return false;
      }
    }
    return true;
  }
}
