package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The few places that stretches of toggled places grow from, where costs are smooth.
 *
 * <p>Among the best routes, take the smallest and of those the leftmost. A stretch of it that
 * touches neither end of its segment gains less if slid left by a cell, and no more if slid right.
 * So its first place of highest gain is a peak: higher than the place before, and no lower than the
 * next. The stretch also gains more than its two switches cost. Thus every toggled place lies
 * within the budget of a growth point, with all between them toggled: the end of a segment, or a
 * peak that is high enough.
 */
final class GrowthPoints {
  /** Costs count as smooth if they turn at most once in this many cells. */
  private static final int CELLS_PER_TURN = 24;

  /** The ends of segments and the peaks, ascending. */
  private int[] places = new int[64];

  /** The shortest stretch from each growth point that might pay. */
  private double[] shortest = new double[64];

  private int count;

  GrowthPoints(FreeSegments whole, int[] turns, double budget) {
    double[] costs = whole.layers.blocks.costs[0];
    for (int index = 0, turn = 0; index < whole.count; index++) {
      LayerSegment segment = whole.get(index);
      add(segment.from, 1);
      for (turn = whole.isJoined(index) ? turn : 0;
          turn < turns.length && segment.origin + turns[turn] < segment.to - 1;
          turn++) {
        int cell = turns[turn];
        double gain = -segment.sign * (costs[cell] + segment.shift);
        if (segment.sign * (costs[cell - 1] - costs[cell]) > 0
            && gain * budget > 2 * whole.weight) {
          add(segment.origin + cell, 2 * whole.weight / gain);
        }
      }
      add(segment.to - 1, 1);
    }
  }

  /** The cells where the costs stop rising or stop falling. Null if they are not smooth. */
  static int @Nullable [] turns(double[] costs) {
    int[] turns = new int[Math.min(costs.length / CELLS_PER_TURN, 1024)];
    // A count by sign bits spares rough costs the search. It may count a turn twice.
    long changes = 0;
    long rise = 0;
    for (int cell = 1; cell < turns.length * CELLS_PER_TURN / 2; cell++) {
      long next = Double.doubleToRawLongBits(costs[cell] - costs[cell - 1]);
      changes += (rise ^ next) >>> 63;
      rise = next;
      if (changes > 2L * turns.length + 2) {
        return null;
      }
    }
    int count = 0;
    for (int cell = 1; cell + 1 < costs.length; cell++) {
      double cost = costs[cell];
      if (costs[cell - 1] < cost
          ? cost >= costs[cell + 1]
          : costs[cell - 1] > cost && cost <= costs[cell + 1]) {
        if (count == turns.length) {
          return null;
        }
        turns[count++] = cell;
      }
    }
    return Arrays.copyOf(turns, count);
  }

  /**
   * The allowed places that what is left of the budget reaches from growth points and moved places.
   */
  int[] reached(int[] allowed, int[] moved, double left) {
    int reach = (int) Math.min(left, Integer.MAX_VALUE);
    PlaceRanges fromAnchors = new PlaceRanges();
    PlaceRanges fromMoved = new PlaceRanges();
    for (int i = 0, growthPoint = 0, m = 0; i < allowed.length; i += 2) {
      int stop = allowed[i + 1];
      for (int end = allowed[i]; growthPoint < count && places[growthPoint] < stop; growthPoint++) {
        if (places[growthPoint] >= allowed[i] && reach > 0 && reach >= shortest[growthPoint]) {
          fromAnchors.toggle(Math.max(end, places[growthPoint] - reach + 1));
          end = places[growthPoint] + Math.min(reach, stop - places[growthPoint]);
          fromAnchors.toggle(end);
        }
      }
      for (int end = allowed[i]; m < moved.length && moved[m] < stop; m += 2) {
        fromMoved.toggle(Math.max(end, moved[m] - reach));
        end = moved[m + 1] + Math.min(reach, stop - moved[m + 1]);
        fromMoved.toggle(end);
      }
    }
    return PlaceRanges.union(fromAnchors.take(), fromMoved.take());
  }

  private void add(int place, double length) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
      shortest = Arrays.copyOf(shortest, 2 * count);
    }
    if (count == 0 || places[count - 1] < place) {
      shortest[count] = length;
      places[count++] = place;
    }
  }
}
