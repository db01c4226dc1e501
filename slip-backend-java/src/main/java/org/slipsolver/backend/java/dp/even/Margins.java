package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;

/**
 * For each block of a walk, at least how much dearer a route is than the best if it differs from
 * the best on a place of that block.
 */
final class Margins extends BlockWalk {
  private int count;
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private double[] prices = new double[64];

  /** The least size of a cell's price in each block; infinite if the block is one cell. */
  private double[] floors = new double[64];

  /** The lead before each block, which the way back turns into its margin. */
  private double[] margins = new double[64];

  Margins(Blocks blocks) {
    super(blocks);
  }

  void measure(FreeSegments segments, double multiplier) {
    count = 0;
    for (int segment = 0; segment < segments.count; segment++) {
      enter(segments, segment, multiplier);
      walk(segments.get(segment));
    }
    double right = 0;
    for (int segment = segments.count - 1, i = count - 1; segment >= 0; segment--) {
      right =
          segments.isJoined(segment + 1)
              ? segments.turn(segment + 1) * right
              : segments.get(segment).after;
      for (int from = segments.get(segment).from; i >= 0 && starts[i] >= from; i--) {
        margins[i] = margin(margins[i], prices[i], right, floors[i]);
        right = clamp(right + prices[i]);
      }
    }
  }

  /** The places whose margin is within the limit. */
  int[] within(double limit) {
    PlaceRanges places = new PlaceRanges();
    for (int i = 0; i < count; i++) {
      if (margins[i] <= limit) {
        places.toggle(starts[i]);
        while (i + 1 < count && margins[i + 1] <= limit && starts[i + 1] == ends[i]) {
          i++;
        }
        places.toggle(ends[i]);
      }
    }
    return places.take();
  }

  @Override
  void take(int height, int from, int to) {
    reserve(count + to - from);
    double[] costs = blocks.costs[height];
    int bits = Blocks.BITS * height;
    double charge = rate * (1 << bits);
    double sum = lead;
    for (int block = from, i = count; block < to; block++, i++) {
      starts[i] = origin + (block << bits);
      ends[i] = origin + ((block + 1) << bits);
      prices[i] = sign * costs[block] + charge;
      floors[i] =
          height == 0 ? Double.POSITIVE_INFINITY : blocks.distance(height, block, -sign * rate);
      margins[i] = sum;
      sum = clamp(sum + prices[i]);
    }
    count += to - from;
    lead = sum;
  }

  /**
   * The leads from both sides and the price add up to the cost of toggling the whole block. If the
   * best route is as the block's prices want it, it may be cheaper to change a cell at one end.
   */
  private double margin(double left, double price, double right, double floor) {
    double whole = Math.abs(left + price + right);
    if (floor == Double.POSITIVE_INFINITY) {
      return whole;
    }
    double cheaperEnd = price > 0 ? Math.min(left, right) : -Math.max(left, right);
    return Math.min(whole, weight + cheaperEnd + floor);
  }

  private double clamp(double sum) {
    return sum >= weight ? weight : sum < -weight ? -weight : sum;
  }

  private void reserve(int length) {
    if (length > starts.length) {
      int capacity = length + length / 2;
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      prices = Arrays.copyOf(prices, capacity);
      floors = Arrays.copyOf(floors, capacity);
      margins = Arrays.copyOf(margins, capacity);
    }
  }
}
