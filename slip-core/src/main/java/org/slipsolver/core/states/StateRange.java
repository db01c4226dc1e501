package org.slipsolver.core.states;

/** The values of one state between two ends. */
record StateRange(double low, double high) {
  static final StateRange EMPTY =
      new StateRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  boolean isEmpty() {
    return low > high;
  }

  /** The size of the values, which their rounding errors go by. */
  double size() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  StateRange widened(double margin) {
    return new StateRange(low - margin, high + margin);
  }

  StateRange within(double from, double to) {
    StateRange common = new StateRange(Math.max(low, from), Math.min(high, to));
    return common.isEmpty() ? EMPTY : common;
  }

  StateRange hull(StateRange other) {
    return new StateRange(Math.min(low, other.low), Math.max(high, other.high));
  }
}
