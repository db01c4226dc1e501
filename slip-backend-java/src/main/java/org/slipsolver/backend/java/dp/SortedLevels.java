package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.unit.WholeUnit;

/**
 * The levels in ascending order, and the unit of steps. A level's rank is its place in that order.
 */
public final class SortedLevels {
  /** The share by which a step may miss a whole number of units. */
  private static final double ROUNDING = 1e-12;

  /** Far beyond this, any step would pass for whole. */
  private static final double MOST_UNITS = 1e6;

  public final int count;

  /** The level of each rank. */
  public final int[] levels;

  final double[] jumps;

  /** The distances between ranks: whole numbers where the cells and levels are evenly spaced. */
  final double[] distances;

  /** Whether every step is a whole number of units, so that sums of steps are exact. */
  public final boolean whole;

  public final boolean scalar;

  /** Whether levels have costs of their own. */
  final boolean hasLevelCosts;

  /** The jump from the rank below. */
  public final double[] gaps;

  private final double unit;

  public SortedLevels(ControlSpace space) {
    count = space.levels().count();
    levels = space.levels().ascending();
    scalar = space.levels().components() == 1;
    hasLevelCosts = space.hasLevelCosts();
    jumps = new double[count * count];
    double[] steps = new double[count * count];
    gaps = new double[count];
    for (int i = 0; i < jumps.length; i++) {
      jumps[i] = space.jump(levels[i / count], levels[i % count]);
      steps[i] = space.distance(levels[i / count], levels[i % count]);
    }
    for (int rank = 1; rank < count; rank++) {
      gaps[rank] = jumps[rank * count + rank - 1];
    }
    double least = WholeUnit.smallest(steps);
    whole =
        count > 1
            && space.largestMeasure() <= space.smallestMeasure() * (1 + ROUNDING)
            && WholeUnit.of(steps, 1, ROUNDING).isPresent()
            && Arrays.stream(steps).allMatch(step -> step <= MOST_UNITS * least);
    unit = whole ? least * space.largestMeasure() : 1;
    distances = whole ? WholeUnit.count(steps, least, ROUNDING) : steps;
  }

  public double budget(double radius) {
    return whole ? Math.floor(radius / unit) : radius;
  }

  /** Sets {@code table[at + r]} to the least of {@code values[s] + weight·jump(r, s)}. */
  void cross(double[] values, double weight, double[] table, int at) {
    if (scalar) {
      sweep(values, weight, table, at);
      return;
    }
    for (int rank = 0; rank < count; rank++) {
      double least = Double.POSITIVE_INFINITY;
      for (int other = 0; other < count; other++) {
        double value = values[other] + weight * jumps[rank * count + other];
        least = value < least ? value : least;
      }
      table[at + rank] = least;
    }
  }

  /** The distance transform: jumps add up along a line, so one sweep each way finds the least. */
  private void sweep(double[] values, double weight, double[] table, int at) {
    double least = values[0];
    for (int rank = 1; rank < values.length; rank++) {
      least += weight * gaps[rank];
      least = values[rank] < least ? values[rank] : least;
      values[rank] = least;
    }
    for (int rank = values.length - 1; rank > 0; rank--) {
      table[at + rank] = least;
      least += weight * gaps[rank];
      least = values[rank - 1] < least ? values[rank - 1] : least;
    }
    table[at] = least;
  }
}
