package org.slipsolver.bench.suite;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How one solver fared on a problem over time.
 *
 * @param finds the points that keep the constraints, as they were found
 * @param bound on the objective, at the end
 * @param isProven whether the solver ended with a proof
 * @param message why it gave no result, if it failed
 */
record Course(
    String solver,
    List<Find> finds,
    double bound,
    boolean isProven,
    double seconds,
    String message) {
  record Find(double seconds, double objective) {}

  OptionalDouble objective() {
    return finds.stream().mapToDouble(Find::objective).min();
  }

  /** Not finite without a point or a bound. */
  double gapPercent() {
    double objective = objective().orElse(Double.NaN);
    return objective <= bound ? 0 : 100 * (objective - bound) / Math.abs(objective);
  }

  OptionalDouble secondsTo(BestKnown target) {
    return finds.stream()
        .filter(find -> target.excess(find.objective()) <= target.allowance())
        .mapToDouble(Find::seconds)
        .min();
  }

  OptionalDouble secondsToProof() {
    return isProven ? OptionalDouble.of(seconds) : OptionalDouble.empty();
  }
}
