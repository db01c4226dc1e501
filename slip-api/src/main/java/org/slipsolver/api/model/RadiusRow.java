package org.slipsolver.api.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.model.LinearModel.Row;
import org.slipsolver.api.unit.WholeUnit;

/**
 * Σ size·x ≤ budget for binary x, rewritten so that a solver's tolerance decides as little as
 * possible. Every form admits exactly the same x.
 */
final class RadiusRow {
  private static final int MAX_PARTS = 64;

  private RadiusRow() {}

  /** Takes a positive size for each of the first columns. Empty if all fit at once. */
  static Optional<Row> of(double[] sizes, double budget) {
    if (Arrays.stream(sizes).sum() <= budget) {
      return Optional.empty();
    }
    double largest = Arrays.stream(sizes).max().orElseThrow();
    return WholeUnit.candidates(sizes, MAX_PARTS)
        .mapToObj(unit -> nearlyWhole(divided(sizes, unit), budget / unit))
        .filter(Optional::isPresent)
        .findFirst()
        .orElseGet(() -> Optional.of(row(divided(sizes, largest), budget / largest)));
  }

  /**
   * Counts each size as the nearest whole number. A step of count m then has a size between m·low
   * and m·high. If the count settles whether a step fits, the row is in whole numbers. If it leaves
   * one count open, the sizes' small deviations decide, so they are magnified as far as they can be
   * without changing the verdict on the counts next to it.
   */
  private static Optional<Row> nearlyWhole(double[] sizes, double budget) {
    var ratios = Arrays.stream(sizes).map(size -> size / Math.rint(size)).summaryStatistics();
    double low = ratios.getMin();
    double high = ratios.getMax();
    double most = Math.floor(budget / low);
    if (most * high <= budget) {
      return Optional.of(row(Arrays.stream(sizes).map(Math::rint).toArray(), most));
    }
    double factor = 1 / ((2 * most + 2) * (high - low));
    if (factor < 1 || high == low) {
      return Optional.empty();
    }
    double[] magnified =
        Arrays.stream(sizes)
            .map(size -> Math.rint(size) + factor * (size - Math.rint(size)))
            .toArray();
    return Optional.of(row(magnified, most + factor * (budget - most)));
  }

  private static double[] divided(double[] sizes, double unit) {
    return Arrays.stream(sizes).map(size -> size / unit).toArray();
  }

  private static Row row(double[] sizes, double bound) {
    return new Row(IntStream.range(0, sizes.length).toArray(), sizes, false, bound);
  }
}
