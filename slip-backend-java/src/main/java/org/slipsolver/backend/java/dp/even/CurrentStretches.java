package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;
import org.slipsolver.api.Subproblem;

/** The stretches of one level in the current control, with the sum and the range of their costs. */
final class CurrentStretches {
  int count;
  int[] ends = new int[64];
  int[] ranks = new int[64];
  double[] sums = new double[64];

  /** Bounds on the costs, as keys: whole numbers have a minimum and a maximum without branches. */
  int[] lowKeys = new int[64];

  int[] highKeys = new int[64];

  /** Also copies the costs, so that the subproblem is read only once. */
  void load(Subproblem subproblem, int[] rankOf, double[] costs) {
    count = 0;
    for (int cell = 0; cell < costs.length; count++) {
      reserve();
      int level = subproblem.current(cell);
      double sum = 0;
      int low = Integer.MAX_VALUE;
      int high = Integer.MIN_VALUE;
      for (; cell < costs.length && subproblem.current(cell) == level; cell++) {
        double cost = subproblem.cost(cell);
        costs[cell] = cost;
        sum += cost;
        low = Math.min(low, key(cost));
        high = Math.max(high, key(cost));
      }
      ends[count] = cell;
      ranks[count] = rankOf[level];
      sums[count] = sum;
      lowKeys[count] = low;
      highKeys[count] = high;
    }
  }

  /** No cost with this key is lower. */
  static double least(int key) {
    return cost((long) key << 32);
  }

  /** No cost with this key is higher. */
  static double most(int key) {
    return cost(((long) key << 32) | 0xffff_ffffL);
  }

  /** The upper half of a double's bits, turned so that it ascends with the double. */
  private static int key(double cost) {
    int bits = (int) (Double.doubleToRawLongBits(cost) >> 32);
    return bits ^ (bits >> 31 >>> 1);
  }

  private static double cost(long key) {
    return Double.longBitsToDouble(key ^ (key >> 63 >>> 1));
  }

  private void reserve() {
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
      ranks = Arrays.copyOf(ranks, 2 * count);
      sums = Arrays.copyOf(sums, 2 * count);
      lowKeys = Arrays.copyOf(lowKeys, 2 * count);
      highKeys = Arrays.copyOf(highKeys, 2 * count);
    }
  }
}
