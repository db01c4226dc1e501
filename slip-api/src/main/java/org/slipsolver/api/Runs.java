package org.slipsolver.api;

import java.util.Arrays;

/** Skips over equal entries many at a time: on a fine mesh, few cells switch or move. */
final class Runs {
  private Runs() {}

  /** The first cell after this one that has another level, or else the number of cells. */
  static int end(int[] control, int cell) {
    return difference(control, control, 1, cell) + 1;
  }

  /** The first cell from this one on where two controls differ, or else the number of cells. */
  static int nextDifference(int[] control, int[] other, int cell) {
    return difference(control, other, 0, cell);
  }

  private static int difference(int[] a, int[] b, int shift, int from) {
    int end = a.length - shift;
    if (from == end || a[from] != b[from + shift]) {
      return from;
    }
    int same = Arrays.mismatch(a, from, end, b, from + shift, a.length);
    return same < 0 ? end : from + same;
  }
}
