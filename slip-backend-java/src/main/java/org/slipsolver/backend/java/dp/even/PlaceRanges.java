package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;

/**
 * A set of places as the ascending positions at which it starts and ends: {@code [2, 5, 7, 8]} is
 * the places 2, 3, 4 and 7.
 */
final class PlaceRanges {
  static final int[] NONE = {};

  private int[] positions = new int[32];
  private int count;

  /** Toggles all places from a position on. Quick if few positions lie beyond it. */
  void toggle(int position) {
    int at = count;
    while (at > 0 && positions[at - 1] > position) {
      at--;
    }
    if (at > 0 && positions[at - 1] == position) {
      for (count--; at <= count; at++) {
        positions[at - 1] = positions[at];
      }
    } else {
      if (count == positions.length) {
        positions = Arrays.copyOf(positions, 2 * count);
      }
      for (int i = count++; i > at; i--) {
        positions[i] = positions[i - 1];
      }
      positions[at] = position;
    }
  }

  /** Returns the set, and starts an empty one. */
  int[] take() {
    int[] taken = Arrays.copyOf(positions, count);
    count = 0;
    return taken;
  }

  static boolean has(int[] set, int place) {
    int at = Arrays.binarySearch(set, place);
    return (at >= 0 ? at + 1 : -at - 1) % 2 == 1;
  }

  /** Of a set that is not empty. */
  static int middleOfLongest(int[] set) {
    int longest = 0;
    for (int i = 2; i < set.length; i += 2) {
      longest = set[i + 1] - set[i] > set[longest + 1] - set[longest] ? i : longest;
    }
    return (set[longest] + set[longest + 1]) >>> 1;
  }

  static int[] union(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    int[] merged = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      boolean first = j == b.length || (i < a.length && a[i] < b[j]);
      int start = first ? a[i++] : b[j++];
      int end = first ? a[i++] : b[j++];
      if (count > 0 && start <= merged[count - 1]) {
        merged[count - 1] = Math.max(merged[count - 1], end);
      } else {
        merged[count++] = start;
        merged[count++] = end;
      }
    }
    return Arrays.copyOf(merged, count);
  }

  /** The places that are in exactly one of two sets. */
  static int[] either(int[] a, int[] b) {
    if (a == b || a.length == 0 || b.length == 0) {
      return a == b ? NONE : a.length == 0 ? b : a;
    }
    int[] merged = new int[a.length + b.length];
    int count = 0;
    int i = 0;
    int j = 0;
    // By sign bits, since no branch on these comparisons can be predicted.
    while (i < a.length && j < b.length) {
      int firstLower = (a[i] - b[j]) >>> 31;
      int secondLower = (b[j] - a[i]) >>> 31;
      merged[count] = Math.min(a[i], b[j]);
      count += firstLower | secondLower;
      i += 1 - secondLower;
      j += 1 - firstLower;
    }
    System.arraycopy(a, i, merged, count, a.length - i);
    count += a.length - i;
    System.arraycopy(b, j, merged, count, b.length - j);
    return Arrays.copyOf(merged, count + b.length - j);
  }
}
