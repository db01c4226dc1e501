package org.slipsolver.backend.java.mincut;

import java.util.Arrays;

/** Nodes to flip together, with the value and size of flipping just these. */
@SuppressWarnings("ArrayRecordComponent")
record Patch(int[] nodes, double value, double size) {
  /** Whether this is most likely the same patch, found in another way. */
  boolean isLike(Patch other) {
    return nodes.length == other.nodes.length
        && Math.abs(value - other.value) <= 1e-12 * Math.abs(value)
        && Arrays.stream(nodes).sum() == Arrays.stream(other.nodes).sum();
  }

  double rate() {
    return value / size;
  }
}
