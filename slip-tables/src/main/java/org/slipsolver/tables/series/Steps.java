package org.slipsolver.tables.series;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The steps between the times of some rows, and what their evenness shows. NaN stands for none. */
record Steps(List<RowTime> rows, boolean stamped) {
  /** So many equal steps on both sides of a longer one show that it is a gap. */
  private static final int EVEN_STEPS = 3;

  double time(int k) {
    return k >= 0 && k < rows.size() ? rows.get(k).time() : Double.NaN;
  }

  double after(int k) {
    return time(k + 1) - time(k);
  }

  /** The shorter of the steps on either side of the one after a row. */
  double usual(int k) {
    return k > 0 && !(after(k + 1) < after(k - 1)) ? after(k - 1) : after(k + 1);
  }

  /** Whether the step after a row is a longer one among even steps. */
  boolean breaksAfter(int k) {
    return after(k) > 1.5 * usual(k)
        && areEven(k - EVEN_STEPS, usual(k))
        && areEven(k + 1, usual(k));
  }

  /** Whether a row ends where the next starts, by its own word or by a neighbour's equal step. */
  boolean leavesNoRoomAfter(int k) {
    return stamped
        && DoubleStream.of(rows.get(k).end() - time(k), after(k - 1), after(k + 1))
            .anyMatch(step -> isSame(after(k), step));
  }

  /** Where a row's period ends by its own word, or by the even steps before it. */
  double knownEnd(int k) {
    double stated = rows.get(k).end();
    return Double.isNaN(stated) && areEven(k - EVEN_STEPS, after(k - 1))
        ? time(k) + after(k - 1)
        : stated;
  }

  /** Where the period starts that ends at a row, by the even steps after it. */
  double knownStart(int k) {
    return areEven(k, after(k)) ? time(k) - after(k) : Double.NaN;
  }

  /** Plain numbers are never taken to have gaps. */
  private boolean areEven(int from, double length) {
    return stamped
        && IntStream.range(from, from + EVEN_STEPS).allMatch(k -> isSame(after(k), length));
  }

  static boolean isSame(double step, double other) {
    return Math.abs(step - other) < 1e-3 * other;
  }
}
