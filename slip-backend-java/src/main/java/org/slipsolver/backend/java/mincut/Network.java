package org.slipsolver.backend.java.mincut;

import java.util.Arrays;

/**
 * Nodes that are high or low, joined by pairs of opposite arcs. An arc's capacity is paid when its
 * tail is high and its head is low. A pair either has one finite capacity in both directions, or is
 * infinite in one and zero in the other, which orders two nodes.
 */
final class Network {
  /** The arcs that leave node i are {@code first[i]} to {@code first[i + 1] - 1}. */
  final int[] first;

  final int[] head;
  final int[] reverse;
  final double[] capacity;

  /** Takes pairs of arcs. */
  interface Pairs {
    /** An infinite capacity holds from tail to head only; a finite one must be positive. */
    void add(int tail, int head, double capacity);
  }

  /** Lists the same pairs at each call. */
  interface Layout {
    void list(Pairs pairs);
  }

  Network(int nodes, Layout layout) {
    int[] starts = new int[nodes + 1];
    layout.list(
        (tail, to, weight) -> {
          starts[tail + 1]++;
          starts[to + 1]++;
        });
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    first = starts;
    head = new int[first[nodes]];
    reverse = new int[head.length];
    capacity = new double[head.length];
    int[] next = Arrays.copyOf(first, nodes);
    layout.list((tail, to, weight) -> join(next[tail]++, next[to]++, tail, to, weight));
  }

  /** The part among some nodes, given in ascending order. Arcs keep their order. */
  Network(Network whole, int[] kept) {
    int[] index = new int[whole.nodes()];
    Arrays.fill(index, -1);
    for (int node = 0; node < kept.length; node++) {
      index[kept[node]] = node;
    }
    first = new int[kept.length + 1];
    int[] arcIndex = new int[whole.head.length];
    int arcs = 0;
    for (int node = 0; node < kept.length; node++) {
      for (int arc = whole.first[kept[node]]; arc < whole.first[kept[node] + 1]; arc++) {
        arcIndex[arc] = index[whole.head[arc]] < 0 ? -1 : arcs++;
      }
      first[node + 1] = arcs;
    }
    head = new int[arcs];
    reverse = new int[arcs];
    capacity = new double[arcs];
    for (int node : kept) {
      for (int arc = whole.first[node]; arc < whole.first[node + 1]; arc++) {
        if (arcIndex[arc] >= 0) {
          head[arcIndex[arc]] = index[whole.head[arc]];
          reverse[arcIndex[arc]] = arcIndex[whole.reverse[arc]];
          capacity[arcIndex[arc]] = whole.capacity[arc];
        }
      }
    }
  }

  int nodes() {
    return first.length - 1;
  }

  /** Whether the arc or its reverse is infinite. */
  boolean orders(int arc) {
    return capacity[arc] == 0 || capacity[arc] == Double.POSITIVE_INFINITY;
  }

  /** Whether the arc's tail cannot be on this side while its head is on the other. */
  boolean drags(int arc, boolean high) {
    return capacity[arc] == (high ? Double.POSITIVE_INFINITY : 0);
  }

  private void join(int arc, int back, int tail, int to, double weight) {
    head[arc] = to;
    head[back] = tail;
    reverse[arc] = back;
    reverse[back] = arc;
    capacity[arc] = weight;
    capacity[back] = Double.isInfinite(weight) ? 0 : weight;
  }
}
