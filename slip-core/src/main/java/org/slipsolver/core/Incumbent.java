package org.slipsolver.core;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best control of a run so far. Threads may offer controls side by side. */
final class Incumbent {
  private final Consumer<int[]> listener;
  private @Nullable Point best;
  private @Nullable Point estimate;
  private OptionalDouble stationarity = OptionalDouble.empty();

  Incumbent(Consumer<int[]> listener) {
    this.listener = listener;
  }

  /**
   * Keeps a control if it is the best, and says so. Ties go to the lexically first control, so that
   * the order of offers does not matter. A J from an inexact coarse model is an estimate.
   */
  synchronized boolean offer(Model model, Point point) {
    double least =
        Math.min(objective(best), model.isExact() ? Double.POSITIVE_INFINITY : objective(estimate));
    if (point.objective() > least || Double.isInfinite(point.objective())) {
      return false;
    }
    Point fine =
        model.isFinest()
            ? point
            : new Point(
                model.toFinest(point.control()), point.fit(), point.tv(), point.objective());
    if (!model.isExact()) {
      estimate = fine;
    } else if (best == null
        || point.objective() < least
        || Arrays.compare(fine.control(), best.control()) < 0) {
      best = fine;
      stationarity = OptionalDouble.empty();
    } else {
      return false;
    }
    listener.accept(fine.control().clone());
    return point.objective() < least;
  }

  synchronized Optional<Point> best() {
    return Optional.ofNullable(best);
  }

  /** A control from a coarse mesh that seems better than the best. */
  synchronized Optional<Point> estimate() {
    return Optional.ofNullable(estimate).filter(point -> point.objective() < objective(best));
  }

  synchronized void noteStationarity(Point point, OptionalDouble value) {
    if (best != null
        && point.objective() == best.objective()
        && Arrays.equals(point.control(), best.control())) {
      stationarity = value;
    }
  }

  /** Of the best control, if its gradient has been taken. */
  synchronized OptionalDouble stationarity() {
    return stationarity;
  }

  private static double objective(@Nullable Point point) {
    return point == null ? Double.POSITIVE_INFINITY : point.objective();
  }
}
