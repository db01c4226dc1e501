package org.slipsolver.core.devices;

import java.util.Optional;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * What a block pays for the values of the constraints.
 *
 * @param prices what the real unknowns pay to make up for a unit of each; empty without any
 * @param penalty on breaches. Without it, the constraints are hard
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tolls(double[] prices, Optional<Lagrangian> penalty) {
  boolean areHard() {
    return penalty.isEmpty();
  }

  boolean areFree() {
    return areHard() && prices.length == 0;
  }

  double of(double[] values) {
    return of(0, values);
  }

  /** Of the constraints from a first one on. */
  double of(int first, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += prices.length == 0 ? 0 : prices[first + i] * values[i];
      sum += penalty.isEmpty() ? 0 : penalty.get().penalty(first + i, values[i]);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /** The derivative by each value, plus some multipliers. */
  double[] slopes(double[] values, double[] multipliers) {
    double[] slopes = penalty.map(some -> some.slopes(values)).orElse(new double[values.length]);
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] += multipliers[i] + (prices.length == 0 ? 0 : prices[i]);
    }
    return slopes;
  }
}
