package org.slipsolver.backend.java.mincut;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * (TRIP) as a choice of sides for the nodes of a network. A node is <em>flipped</em> if it is not
 * on the side where it starts, and then uses its size of the budget. May be what is left of a
 * larger problem with some nodes fixed; values and sizes then include those nodes.
 */
final class Flips {
  final Network network;
  final boolean[] start;

  /** What a node costs more when it is high than when it is low. */
  final double[] cost;

  final double[] size;

  /** The choice that flips none of these nodes. */
  final Choice unflipped;

  private final @Nullable Origin origin;

  /** Whether each node is high, with the objective there and the radius used. */
  @SuppressWarnings("ArrayRecordComponent")
  record Choice(boolean[] high, double value, double size) {}

  /** Node i is {@code nodes[i]} of a larger problem, whose other nodes are as in {@code high}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Origin(Flips problem, int[] nodes, boolean[] high) {}

  Flips(Network network, boolean[] start, double[] cost, double[] size) {
    this(network, new Choice(start, 0, 0), cost, size, null);
  }

  private Flips(
      Network network, Choice unflipped, double[] cost, double[] size, @Nullable Origin origin) {
    this.network = network;
    this.start = unflipped.high();
    this.unflipped = unflipped;
    this.cost = cost;
    this.size = size;
    this.origin = origin;
  }

  int nodes() {
    return start.length;
  }

  Choice evaluate(boolean[] high) {
    double value = unflipped.value();
    double used = unflipped.size();
    for (int node = nextFlip(high, 0); node >= 0; node = nextFlip(high, node + 1)) {
      used += size[node];
      value += flipCost(node);
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (high[other] == start[other] && !network.orders(arc)) {
          value += high[other] == high[node] ? -network.capacity[arc] : network.capacity[arc];
        }
      }
    }
    return new Choice(high, value, used);
  }

  private int nextFlip(boolean[] high, int from) {
    int offset = Arrays.mismatch(high, from, high.length, start, from, high.length);
    return offset < 0 ? -1 : from + offset;
  }

  /** What flipping a node adds, apart from its arcs. */
  double flipCost(int node) {
    return start[node] ? -cost[node] : cost[node];
  }

  Choice flipping(int[] nodes) {
    boolean[] high = start.clone();
    for (int node : nodes) {
      high[node] = !start[node];
    }
    return evaluate(high);
  }

  /** The nodes that a choice flips, numbered as in the next larger problem. */
  int[] flippedNodes(Choice choice) {
    return IntStream.range(0, nodes())
        .filter(node -> choice.high()[node] != start[node])
        .map(node -> origin == null ? node : origin.nodes()[node])
        .toArray();
  }

  /** The same sides for the nodes of the whole problem. */
  boolean[] lift(boolean[] high) {
    if (origin == null) {
      return high;
    }
    boolean[] larger = origin.high().clone();
    for (int node = 0; node < high.length; node++) {
      larger[origin.nodes()[node]] = high[node];
    }
    return origin.problem().lift(larger);
  }

  /** What a node costs more when it is high, if a flip is charged this much for its size. */
  double charged(int node, double multiplier) {
    double charge = multiplier * size[node];
    return cost[node] + (start[node] ? -charge : charge);
  }

  /** Fixes a node in {@code sides}, and with it every node that the order drags along. */
  void fix(int node, boolean high, byte[] sides) {
    sides[node] = high ? MaxFlow.HIGH : MaxFlow.LOW;
    for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
      if (network.drags(arc, high) && sides[network.head[arc]] == MaxFlow.FREE) {
        fix(network.head[arc], high, sides);
      }
    }
  }

  /** The problem of the free nodes. No fixed node may drag a free one. */
  Flips restrict(byte[] sides) {
    int[] found = new int[nodes()];
    boolean[] high = new boolean[nodes()];
    int count = 0;
    for (int node = 0; node < high.length; node++) {
      high[node] = sides[node] == MaxFlow.FREE ? start[node] : sides[node] == MaxFlow.HIGH;
      if (sides[node] == MaxFlow.FREE) {
        found[count++] = node;
      }
    }
    int[] kept = Arrays.copyOf(found, count);
    boolean[] keptStart = new boolean[count];
    double[] keptCost = new double[count];
    double[] keptSize = new double[count];
    for (int i = 0; i < count; i++) {
      keptStart[i] = start[kept[i]];
      keptCost[i] = costBesideFixed(kept[i], sides);
      keptSize[i] = size[kept[i]];
    }
    Choice base = evaluate(high);
    return new Flips(
        new Network(network, kept),
        new Choice(keptStart, base.value(), base.size()),
        keptCost,
        keptSize,
        new Origin(this, kept, high));
  }

  private double costBesideFixed(int node, byte[] sides) {
    double sum = cost[node];
    for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
      if (!network.orders(arc)) {
        sum -= sides[network.head[arc]] * network.capacity[arc];
      }
    }
    return sum;
  }

  /** A flow for this problem that starts as the flow in the next larger one. */
  MaxFlow inherit(MaxFlow larger) {
    MaxFlow flow = new MaxFlow(network);
    if (origin != null) {
      flow.copyPart(larger, origin.nodes());
    }
    return flow;
  }

  /** The budget, rounded down to whole nodes where all have one size. */
  double usable(double budget) {
    for (double each : size) {
      if (Math.abs(each - size[0]) > 1e-12 * size[0]) {
        return budget;
      }
    }
    if (nodes() == 0) {
      return budget;
    }
    double whole = Math.floor((budget - unflipped.size()) / size[0] * (1 + 2e-12));
    return Math.min(budget, (unflipped.size() + whole * size[0]) * (1 + 5e-11));
  }
}
