package org.slipsolver.tables.series;

/** The interval of t that the data must cover, and how the problem file says that values count. */
record Span(double from, double to, Holding holding) {
  /** For times without values, of which all count. */
  static final Span ANY = new Span(Double.NaN, Double.NaN, Holding.JOINED);

  boolean isGiven() {
    return !Double.isNaN(from);
  }

  /** Times that differ by less than this are the same. */
  double slack() {
    return 1e-9 * (to - from);
  }

  boolean isByStart(double t) {
    return t <= from + slack();
  }

  boolean reachesEnd(double t) {
    return t >= to - slack();
  }
}
