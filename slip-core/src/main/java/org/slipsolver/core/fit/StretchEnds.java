package org.slipsolver.core.fit;

import java.util.Arrays;

/** Where the stretches of a control on a chain begin and end. */
public final class StretchEnds {
  private StretchEnds() {}

  /** The nodes that bound them: 0, each switch, and the last node. */
  public static int[] of(int[] control) {
    int[] ends = new int[16];
    int count = 1;
    for (int node = 1; node <= control.length; node++) {
      if (node == control.length || control[node] != control[node - 1]) {
        ends = count < ends.length ? ends : Arrays.copyOf(ends, 2 * count);
        ends[count++] = node;
      }
    }
    return Arrays.copyOf(ends, count);
  }
}
