package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;

/** Guesses multipliers from a histogram of what whole segments gain for their size. */
final class MultiplierGuess {
  /** A bin is a float's exponent and the first two bits after it. */
  private static final int DROPPED_BITS = 21;

  /** Of many segments, about so many are counted. */
  private static final int SAMPLE = 100;

  private final int[] sizes = new int[1 << (31 - DROPPED_BITS)];

  private int top;

  void load(FreeSegments segments) {
    Arrays.fill(sizes, 0, top + 1, 0);
    int highest = 0;
    int step = (segments.count / SAMPLE) | 1; // Odd, as segments of the two signs take turns.
    for (int index = 0; index < segments.count; index += step) {
      LayerSegment segment = segments.get(index);
      int size = segment.to - segment.from;
      int bin =
          Math.max(
              0, Float.floatToRawIntBits((float) (-segment.priceOfAll(0) / size)) >> DROPPED_BITS);
      sizes[bin] += step * size;
      highest = Math.max(highest, bin);
    }
    top = highest;
  }

  /**
   * About the highest multiplier at which the segments that pay as a whole have more than this
   * size.
   */
  double above(double size) {
    long sum = 0;
    for (int bin = top; bin > 0; bin--) {
      sum += sizes[bin];
      if (sum > size) {
        return Math.min(Float.intBitsToFloat(bin << DROPPED_BITS), Float.MAX_VALUE);
      }
    }
    return 0;
  }
}
