package org.slipsolver.backend.java.dp.even;

import org.slipsolver.backend.java.dp.BudgetDual;
import org.slipsolver.backend.java.dp.Route;

/**
 * Some places of the {@link Layers} in flat arrays. An entry is one place, or several that are
 * toggled only together. A route marks the entries that it toggles with 1, and ends with a 0.
 */
final class ScreenedPlaces implements BudgetDual {

  /** Multiplying by a factor from a table is faster here than a branch or a mask. */
  private static final double[] BITS = {0, 1};

  private static final double[] SIGNS = {1, -1};

  final int count;

  /** Of toggling each entry, with its facets to neighbours that are no entries. */
  final double[] costs;

  final double[] sizes;

  /**
   * The cost of toggling just one of an entry and the one before: that of a switch, its negative
   * across a switch of the current control, or 0 if they do not touch. A 0 follows the last.
   */
  final double[] links;

  /** Of the route that toggles nothing. */
  double value;

  double size;

  /** After {@link #relax}: how much more the best start of a route costs if it toggles an entry. */
  private final double[] leads;

  ScreenedPlaces(int count, double[] costs, double[] sizes, double[] links) {
    this.count = count;
    this.costs = costs;
    this.sizes = sizes;
    this.links = links;
    leads = new double[count];
  }

  /** Ties leave an entry as it is. */
  @Override
  public Route relax(double multiplier) {
    double lead = 0;
    for (int i = 0; i < count; i++) {
      lead = carried(lead, links[i]) + (costs[i] + multiplier * sizes[i]);
      leads[i] = lead;
    }
    int[] choices = new int[count + 1];
    double sum = 0;
    double spent = 0;
    // By sign bits, since no branch on these comparisons can be predicted.
    for (int i = count - 1, next = 0; i >= 0; i--) {
      double link = links[i + 1];
      int alone = signBit(leads[i] + link);
      int mark = alone ^ (next & (alone ^ signBit(leads[i] - link)));
      sum += kept(costs[i], mark) + kept(link, mark ^ next);
      spent += kept(sizes[i], mark);
      choices[i] = mark;
      next = mark;
    }
    return new Route(choices, value + sum, size + spent);
  }

  /** After {@link #relax}: how much dearer than the best a route is that differs on each entry. */
  double[] margins(double multiplier) {
    double[] margins = new double[count];
    double right = 0;
    for (int i = count - 1; i >= 0; i--) {
      margins[i] = Math.abs(leads[i] + right);
      right = carried(right + (costs[i] + multiplier * sizes[i]), links[i]);
    }
    return margins;
  }

  /** What is left when all entries are held on a route but for the first so many of these. */
  Subset hold(Route route, int[] free, int freeCount) {
    int[] choices = route.choices();
    ScreenedPlaces part =
        new ScreenedPlaces(
            freeCount, new double[freeCount], new double[freeCount], new double[freeCount + 1]);
    double sum = 0;
    double spent = 0;
    for (int k = 0; k < freeCount; k++) {
      int i = free[k];
      int before = choices[Math.max(i - 1, 0)];
      int joinsBefore = k > 0 ? (i - free[k - 1] - 2) >>> 31 : 0;
      int joinsAfter = k + 1 < freeCount ? (free[k + 1] - i - 2) >>> 31 : 0;
      double cost =
          costs[i]
              + flipped(kept(links[i], 1 - joinsBefore), before)
              + flipped(kept(links[i + 1], 1 - joinsAfter), choices[i + 1]);
      part.costs[k] = cost;
      part.sizes[k] = sizes[i];
      part.links[k] = kept(links[i], joinsBefore);
      sum += kept(cost, choices[i]) + kept(links[i], joinsBefore & (choices[i] ^ before));
      spent += kept(sizes[i], choices[i]);
    }
    part.value = route.value() - sum;
    part.size = route.size() - spent;
    return new Subset(part, free, choices);
  }

  /** What a lead on one side of a link is worth on the other. */
  private static double carried(double lead, double link) {
    double bound = Math.abs(link);
    return lead > bound ? link : lead < -bound ? -link : flipped(lead, signBit(link));
  }

  private static int signBit(double number) {
    return (int) (Double.doubleToRawLongBits(number) >>> 63);
  }

  /** The number if the bit is 1, and else 0. */
  private static double kept(double number, int bit) {
    return number * BITS[bit & 1];
  }

  /** The number's negative if the bit is 1. */
  private static double flipped(double number, int bit) {
    return number * SIGNS[bit & 1];
  }

  /** Some entries of other places, whose remaining entries have the held choices. */
  @SuppressWarnings("ArrayRecordComponent")
  record Subset(ScreenedPlaces places, int[] free, int[] held) {
    Route lift(Route route) {
      int[] choices = held.clone();
      for (int k = 0; k < places.count; k++) {
        choices[free[k]] = route.choices()[k];
      }
      return new Route(choices, route.value(), route.size());
    }
  }
}
