package org.slipsolver.core;

import java.util.OptionalDouble;

/** An {@link Iteration}. It holds no control, so that a long log stays small. */
record Entry(
    String step,
    double seconds,
    int cells,
    double objective,
    double fit,
    double tv,
    boolean accepted,
    OptionalDouble radius,
    OptionalDouble predicted,
    OptionalDouble actual,
    OptionalDouble stationarity,
    OptionalDouble lowerBound)
    implements Iteration {
  Entry withTrial(
      double radius, double predicted, OptionalDouble actual, OptionalDouble stationarity) {
    return new Entry(
        step,
        seconds,
        cells,
        objective,
        fit,
        tv,
        accepted,
        OptionalDouble.of(radius),
        OptionalDouble.of(predicted),
        actual,
        stationarity,
        lowerBound);
  }
}
