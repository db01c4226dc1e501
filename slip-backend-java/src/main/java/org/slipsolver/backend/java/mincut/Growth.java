package org.slipsolver.backend.java.mincut;

import java.util.Arrays;
import java.util.BitSet;

/** Grows a connected set of flips from a seed, always by the neighbour that adds least per size. */
final class Growth {
  // A growth ends once it has repeated this many nodes of others, and so many for each of its own.
  private static final int FREE_REPEATS = 8;
  private static final int REPEATS_PER_NODE = 2;

  /** How a growth goes. */
  enum Way {
    /** Moves each cell by one level. */
    FLAT,
    /** The same, but passes over the seed's best neighbour: at a corner, takes the other side. */
    DETOUR,
    /** May move a cell by several levels. */
    DEEP
  }

  private final Flips flips;
  private final Network network;

  /** What flipping a node adds to no other flips. */
  private final double[] alone;

  /** What it adds to the growing set, if this growth is the last that met the node. */
  private final double[] change;

  private final int[] met;
  private final int[] taken;
  private final NodeHeap rim;

  // The nodes in the order taken, and the value and size of each prefix.
  private final int[] path;
  private final double[] values;
  private final double[] sizes;

  private int growth = 1;
  private int length;
  private boolean passedUp;

  Growth(Flips flips, double[] alone) {
    int nodes = flips.nodes();
    this.flips = flips;
    this.alone = alone;
    network = flips.network;
    change = new double[nodes];
    met = new int[nodes];
    taken = new int[nodes];
    rim = new NodeHeap(nodes);
    path = new int[nodes];
    values = new double[nodes + 1];
    sizes = new double[nodes + 1];
  }

  /** Grows up to a size, adds the nodes to {@code covered}, and returns their number. */
  int grow(int seed, double limit, BitSet covered, Way way) {
    growth++;
    length = 0;
    passedUp = false;
    meet(seed, 0);
    for (int repeats = 0;
        rim.size() > 0 && repeats <= FREE_REPEATS + REPEATS_PER_NODE * (length - repeats); ) {
      int node = rim.poll();
      if (sizes[length] + flips.size[node] > limit) {
        break;
      }
      repeats += covered.get(node) ? 1 : 0;
      covered.set(node);
      take(node, way == Way.DEEP);
      if (way == Way.DETOUR && length == 1 && rim.size() > 0) {
        rim.poll();
      }
    }
    rim.clear();
    return length;
  }

  /** Whether the last growth passed up a second move of a cell that was as good as the first. */
  boolean passedUpDepth() {
    return passedUp;
  }

  /** The prefix with the best rate among these sizes; empty if none is worth flipping. */
  Patch bestPrefix(double above, double upTo) {
    int best = 0;
    double rate = 0;
    for (int end = length; sizes[end] > above; end--) {
      if (sizes[end] <= upTo && values[end] < rate * sizes[end]) {
        rate = values[end] / sizes[end];
        best = end;
      }
    }
    return new Patch(Arrays.copyOf(path, best), values[best], sizes[best]);
  }

  private void take(int node, boolean deep) {
    taken[node] = growth;
    path[length] = node;
    values[length + 1] = values[length] + change[node];
    sizes[length + 1] = sizes[length] + flips.size[node];
    length++;
    for (int arc = network.first[node], end = network.first[node + 1]; arc < end; arc++) {
      int other = network.head[arc];
      if (taken[other] == growth || flips.start[other] != flips.start[node]) {
        continue;
      }
      if (!network.orders(arc)) {
        meet(other, 2 * network.capacity[arc]);
      } else if (deep) {
        meet(other, 0);
      } else {
        passedUp |= alone[other] < alone[node] + 1e-3 * Math.abs(alone[node]);
      }
    }
  }

  private void meet(int node, double saving) {
    change[node] = (met[node] == growth ? change[node] : alone[node]) - saving;
    met[node] = growth;
    if (!isBlocked(node)) {
      rim.put(node, change[node] / flips.size[node]);
    }
  }

  /** Whether the node would drag one that is not taken. Its ordering arcs are its last. */
  private boolean isBlocked(int node) {
    for (int arc = network.first[node + 1] - 1;
        arc >= network.first[node] && network.orders(arc);
        arc--) {
      int other = network.head[arc];
      if (network.drags(arc, !flips.start[node])
          && flips.start[other] == flips.start[node]
          && taken[other] != growth) {
        return true;
      }
    }
    return false;
  }
}
