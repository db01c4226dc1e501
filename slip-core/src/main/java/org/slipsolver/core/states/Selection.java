package org.slipsolver.core.states;

import java.util.Arrays;

/**
 * Chooses the ways that a beam keeps. Of ways in one mode whose states fall into one box, only the
 * best goes on, so that near copies do not crowd out the others. The boxes grow or shrink from node
 * to node until a set share of the best ways is merged.
 */
final class Selection {
  private static final int INDEX_BITS = 30;

  /** The ways that are to be merged at a node, as a share of the width. */
  private static final double MERGED = 0.4;

  private static final double ADAPTATION = 1.15;

  /** Fewer ways are sorted faster by comparing them. */
  private static final int FEWEST_FOR_RADIX = 100;

  private final int width;

  private final long[] order;

  private final long[] spare;
  private final int[] starts = new int[(1 << Byte.SIZE) + 1];
  private final long[] seen;
  private final double[] inverseBox;

  /** The side of a box, in mean distances of the kept states from the best. */
  private double box = 1e-3;

  Selection(int width, int capacity, int states) {
    this.width = width;

    order = new long[capacity];
    spare = new long[capacity];
    seen = new long[Integer.highestOneBit(width) * 8];
    inverseBox = new double[states];
    Arrays.fill(inverseBox, 1e100);
  }

  /** Writes the places of the ways to keep, the best first, and returns their number. */
  int choose(Ways ways, int[] kept) {
    rank(ways);
    Arrays.fill(seen, 0);
    int best = index(0);
    int count = 0;
    // The cost to go may not know the rules, so the best way of each rule state stays.
    for (int rank = 0; rank < ways.size && count < (width + 3) / 4; rank++) {
      int way = index(rank);
      if (isNew(mix(ways.rules[way], ~ways.mode[way]))) {
        isNew(boxOf(ways, way, best));
        kept[count++] = way;
        order[rank] = -1;
      }
    }
    int dropped = 0;
    for (int rank = 0; rank < ways.size && count < width; rank++) {
      if (order[rank] >= 0) {
        if (isNew(boxOf(ways, index(rank), best))) {
          kept[count++] = index(rank);
        } else {
          dropped++;
        }
      }
    }
    box =
        count == width && dropped < MERGED * width
            ? Math.min(2, box * ADAPTATION)
            : Math.max(1e-6, box / ADAPTATION);
    measure(ways, kept, count);
    return count;
  }

  /** Sorts those that seem to keep the constraints by score, and then the others by risk. */
  private void rank(Ways ways) {
    double leastRisk = Math.max(0, least(ways.risk, ways, Double.POSITIVE_INFINITY));
    writeKeys(ways, leastRisk, least(ways.score, ways, leastRisk));
    if (ways.size < FEWEST_FOR_RADIX) {
      Arrays.sort(order, 0, ways.size);
    } else {
      for (int shift = INDEX_BITS; shift < INDEX_BITS + Integer.SIZE; shift += 2 * Byte.SIZE) {
        sortByByte(order, spare, ways.size, shift);
        sortByByte(spare, order, ways.size, shift + Byte.SIZE);
      }
    }
  }

  /** The least of some numbers of the ways, among the ways with at most some risk. */
  private static double least(double[] numbers, Ways ways, double mostRisk) {
    double least = Double.POSITIVE_INFINITY;
    for (int way = 0; way < ways.size; way++) {
      least = ways.risk[way] <= mostRisk && numbers[way] < least ? numbers[way] : least;
    }
    return least;
  }

  private void writeKeys(Ways ways, double leastRisk, double leastScore) {
    for (int way = 0; way < ways.size; way++) {
      boolean risky = ways.risk[way] > leastRisk;
      float lag = (float) (risky ? ways.risk[way] - leastRisk : ways.score[way] - leastScore);
      // The bits of floats that are not negative sort as the floats do.
      long key = (risky ? 1L << 31 : 0) | (Float.floatToRawIntBits(lag) & Integer.MAX_VALUE);
      order[way] = key << INDEX_BITS | way;
    }
  }

  /** One pass of a radix sort, which keeps the order of equal bytes. */
  private void sortByByte(long[] from, long[] to, int count, int shift) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < count; i++) {
      starts[((int) (from[i] >>> shift) & 0xff) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < count; i++) {
      to[starts[(int) (from[i] >>> shift) & 0xff]++] = from[i];
    }
  }

  private int index(int rank) {
    return (int) (order[rank] & ((1 << INDEX_BITS) - 1));
  }

  private long boxOf(Ways ways, int way, int best) {
    long hash = mix(ways.rules[way], ways.mode[way]);
    for (int i = 0, n = ways.states; i < n; i++) {
      hash =
          mix(
              hash,
              Double.doubleToRawLongBits(
                  0.0 + Math.rint((ways.x[way * n + i] - ways.x[best * n + i]) * inverseBox[i])));
    }
    return hash;
  }

  private void measure(Ways ways, int[] kept, int count) {
    int n = ways.states;
    for (int i = 0; i < n; i++) {
      double centre = ways.x[kept[0] * n + i];
      double sum = 0;
      for (int place = 0; place < count; place++) {
        sum += Math.abs(ways.x[kept[place] * n + i] - centre);
      }
      inverseBox[i] = 1 / (box * sum / count + 1e-13 * Math.abs(centre) + 1e-100);
    }
  }

  private boolean isNew(long hash) {
    long key = hash | 1;
    int slot = (int) (hash >>> 40) & (seen.length - 1);
    for (; seen[slot] != 0; slot = (slot + 1) & (seen.length - 1)) {
      if (seen[slot] == key) {
        return false;
      }
    }
    seen[slot] = key;
    return true;
  }

  private static long mix(long hash, long value) {
    long mixed = (hash * 0x9E3779B97F4A7C15L + (value ^ value >>> 32)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ mixed >>> 29;
  }
}
