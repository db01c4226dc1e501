package org.slipsolver.api.unit;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds a unit of which some numbers are whole multiples. Counted in it, their sums are exact, so
 * equal totals are found equal and no tolerance can blur a limit.
 */
public final class WholeUnit {
  private WholeUnit() {}

  /** The smallest number in size that is not 0, or else 1; then its half, its third and so on. */
  public static DoubleStream candidates(double[] numbers, int count) {
    double smallest = smallest(numbers);
    return IntStream.rangeClosed(1, count).mapToDouble(parts -> smallest / parts);
  }

  /** The first of the candidates. */
  public static double smallest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).filter(size -> size > 0).min().orElse(1);
  }

  /** The first of so many candidates in which all numbers are whole, up to a share of each. */
  public static OptionalDouble of(double[] numbers, int count, double tolerance) {
    return candidates(numbers, count)
        .filter(unit -> Arrays.stream(numbers).allMatch(x -> isWhole(x / unit, tolerance)))
        .findFirst();
  }

  /** The numbers in a unit. Those that are whole up to a share of them become so exactly. */
  public static double[] count(double[] numbers, double unit, double tolerance) {
    return Arrays.stream(numbers)
        .map(x -> isWhole(x / unit, tolerance) ? Math.rint(x / unit) : x / unit)
        .toArray();
  }

  private static boolean isWhole(double number, double tolerance) {
    return Math.abs(number - Math.rint(number)) <= tolerance * Math.abs(number);
  }
}
