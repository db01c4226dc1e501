package org.slipsolver.backend.java.mincut;

import java.util.Arrays;
import org.slipsolver.api.Limits;

/**
 * Boykov and Kolmogorov's maximum flow, which keeps its flow when the nodes' costs change.
 *
 * <p>Invariant: up to a constant, a choice of sides costs the residuals of the arcs from high to
 * low nodes, plus the excess of each low node that has one, plus the deficit of each high node that
 * has one. At the end no residual path leads from an excess to a deficit, so the nodes reached from
 * an excess are a choice that pays none of these.
 */
final class MaxFlow {
  static final byte HIGH = 1;
  static final byte LOW = -1;
  static final byte FREE = 0;
  private static final byte OUTSIDE = 2;
  private static final int ROOT = -1;
  private static final int ORPHAN = -2;

  private final int[] first;
  private final int[] head;
  private final int[] reverse;
  private final double[] capacity;
  private final double[] residual;
  private final double[] excess;
  private final double[] costs;
  private final byte[] tree;

  /** The arc from a node to its parent. */
  private final int[] parent;

  /** A node's depth is exact if its stamp is the present time. */
  private final int[] depth;

  private final int[] stamp;
  private final NodeQueue active;
  private final NodeQueue orphans;
  private final Gathering gathering;
  private int time;

  MaxFlow(Network network) {
    int nodes = network.nodes();
    first = network.first;
    head = network.head;
    reverse = network.reverse;
    capacity = network.capacity;
    residual = capacity.clone();
    excess = new double[nodes];
    costs = new double[nodes];
    tree = new byte[nodes];
    Arrays.fill(tree, OUTSIDE);
    parent = new int[nodes];
    depth = new int[nodes];
    stamp = new int[nodes];
    active = new NodeQueue(nodes);
    orphans = new NodeQueue(nodes);
    gathering = new Gathering(network, residual, excess);
  }

  /** Fills the arcs from high to low nodes, keeps all other flow, and sets all costs to zero. */
  void saturate(boolean[] high) {
    Arrays.fill(costs, 0);
    for (int node = 0; node < excess.length; node++) {
      double outflow = 0;
      for (int arc = first[node], end = first[node + 1]; arc < end; arc++) {
        if (high[node] != high[head[arc]]) {
          residual[arc] = high[node] ? 0 : capacity[arc] + capacity[reverse[arc]];
          outflow += high[node] ? capacity[arc] : -capacity[reverse[arc]];
        } else if (capacity[arc] == Double.POSITIVE_INFINITY) {
          outflow += residual[reverse[arc]];
        } else {
          outflow += capacity[arc] - residual[arc];
        }
      }
      excess[node] = -outflow;
    }
  }

  /** Takes the flow of a network that has this one as its part among the kept nodes. */
  void copyPart(MaxFlow whole, int[] kept) {
    for (int node = 0; node < kept.length; node++) {
      int source = whole.first[kept[node]];
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        while (whole.head[source] != kept[head[arc]]) {
          source++;
        }
        residual[arc] = whole.residual[source++];
      }
    }
    saturate(new boolean[kept.length]);
  }

  /** Sets what a node costs more when it is high than when it is low. */
  void setCost(int node, double cost) {
    excess[node] += costs[node] - cost;
    costs[node] = cost;
  }

  /** The side that a node has in every minimum cut, or {@link #FREE}. */
  byte side(int node) {
    return tree[node];
  }

  /** Negative for a deficit. */
  double excess(int node) {
    return excess[node];
  }

  /** What is paid if the arc's tail is on this side and its head is not. */
  double residual(int arc, byte side) {
    return residual[side == HIGH ? arc : reverse[arc]];
  }

  /** Finds the nodes that are high in every minimum cut, and those that are low. */
  void solve(boolean sweep, Limits limits) {
    int[] all = new int[tree.length];
    Arrays.setAll(all, node -> node);
    CutShort.check(limits);
    if (sweep) {
      gathering.gather(all, all.length, limits);
    }
    plantTrees(all, all.length, FREE);
    growTrees(limits);
  }

  /**
   * Cuts among the first {@code count} nodes as if there were no arcs to others. Moves those that
   * are on this side in every minimum cut to the front, and returns their number. A flow serves
   * either this method or {@link #solve}.
   */
  int solveAmong(int[] nodes, int count, byte side, boolean sweep, Limits limits) {
    if (sweep) {
      gathering.gather(nodes, count, limits);
    }
    plantTrees(nodes, count, side);
    growTrees(limits);
    int found = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      if (tree[node] == side) {
        nodes[i] = nodes[found];
        nodes[found++] = node;
      }
      tree[node] = OUTSIDE;
    }
    return found;
  }

  private void growTrees(Limits limits) {
    for (int steps = 0; !active.isEmpty(); ) {
      int node = active.poll();
      while (tree[node] != FREE) {
        if ((steps++ & 4095) == 0) {
          CutShort.check(limits);
        }
        int bridge = grow(node);
        if (bridge < 0) {
          break;
        }
        time++;
        augment(bridge);
        while (!orphans.isEmpty()) {
          adopt(orphans.poll());
        }
      }
    }
  }

  /** Only the wanted side's trees, or both if that is {@link #FREE}, must grow to their end. */
  private void plantTrees(int[] nodes, int count, byte wanted) {
    time = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      parent[node] = ROOT;
      depth[node] = 1;
      stamp[node] = 0;
      tree[node] = excess[node] > 0 ? HIGH : excess[node] < 0 ? LOW : FREE;
      if (tree[node] != FREE && tree[node] != -wanted) {
        active.add(node);
      }
    }
  }

  /** Takes in free neighbours. Returns a residual arc from the high to the low tree, or -1. */
  private int grow(int node) {
    byte side = tree[node];
    for (int arc = first[node]; arc < first[node + 1]; arc++) {
      int other = head[arc];
      if (tree[other] == side) {
        if (stamp[other] <= stamp[node] && depth[other] > depth[node] && residual(arc, side) > 0) {
          attach(other, reverse[arc]);
        }
      } else if (tree[other] != OUTSIDE && residual(arc, side) > 0) {
        if (tree[other] != FREE) {
          return side == HIGH ? arc : reverse[arc];
        }
        tree[other] = side;
        attach(other, reverse[arc]);
        active.add(other);
      }
    }
    return -1;
  }

  private void attach(int node, int arc) {
    parent[node] = arc;
    stamp[node] = stamp[head[arc]];
    depth[node] = depth[head[arc]] + 1;
  }

  private void augment(int bridge) {
    int high = head[reverse[bridge]];
    int low = head[bridge];
    double amount = Math.min(residual[bridge], Math.min(room(high, HIGH), room(low, LOW)));
    residual[bridge] -= amount;
    residual[reverse[bridge]] += amount;
    push(high, HIGH, amount);
    push(low, LOW, amount);
  }

  /** The most that can flow between a node and its root. */
  private double room(int start, byte side) {
    double room = Double.POSITIVE_INFINITY;
    int node = start;
    for (int arc = parent[node]; arc != ROOT; arc = parent[node]) {
      double left = residual[side == HIGH ? reverse[arc] : arc];
      room = left < room ? left : room;
      node = head[arc];
    }
    return Math.min(room, side * excess[node]);
  }

  private void push(int start, byte side, double amount) {
    int node = start;
    for (int arc = parent[node]; arc != ROOT; arc = parent[node]) {
      int along = side == HIGH ? reverse[arc] : arc;
      residual[along] -= amount;
      residual[reverse[along]] += amount;
      if (residual[along] == 0) {
        orphan(node);
      }
      node = head[arc];
    }
    excess[node] -= side * amount;
    if (excess[node] == 0) {
      orphan(node);
    }
  }

  private void orphan(int node) {
    parent[node] = ORPHAN;
    orphans.add(node);
  }

  /** Gives an orphan the parent nearest to a root, or frees it. */
  private void adopt(int node) {
    byte side = tree[node];
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int arc = first[node]; arc < first[node + 1]; arc++) {
      if (tree[head[arc]] == side && residual(reverse[arc], side) > 0) {
        int distance = rootDistance(head[arc]);
        if (distance < least) {
          least = distance;
          best = arc;
        }
      }
    }
    if (best >= 0) {
      attach(node, best);
    } else {
      free(node, side);
    }
  }

  private void free(int node, byte side) {
    tree[node] = FREE;
    for (int arc = first[node]; arc < first[node + 1]; arc++) {
      int other = head[arc];
      if (tree[other] == side) {
        if (residual(reverse[arc], side) > 0) {
          active.add(other);
        }
        if (parent[other] == reverse[arc]) {
          orphan(other);
        }
      }
    }
  }

  /** The node's exact depth, stamped along its path; the greatest int below an orphan. */
  private int rootDistance(int start) {
    int steps = 0;
    int node = start;
    while (stamp[node] != time) {
      if (parent[node] == ORPHAN) {
        return Integer.MAX_VALUE;
      }
      if (parent[node] == ROOT) {
        stamp[node] = time;
        depth[node] = 1;
      } else {
        node = head[parent[node]];
        steps++;
      }
    }
    int distance = steps + depth[node];
    for (int at = start, left = distance; stamp[at] != time; at = head[parent[at]]) {
      stamp[at] = time;
      depth[at] = left--;
    }
    return distance;
  }
}
