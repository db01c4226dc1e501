package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Growth.Way;

/**
 * Connected patches that are worth flipping on their own. At each scale of size they grow from the
 * jumps of the current control, best seeds first, until the jumps are covered or the work is spent.
 */
final class Patches {
  private static final int SCALES = 10;
  private static final int PATCHES_PER_SCALE = 24;

  // A scale's work in growths of full size: many while they are short, and always a few.
  private static final int MOST_GROWTHS = 300;
  private static final int LEAST_GROWTHS = 8;
  private static final int WORK = 8000;

  private final Flips flips;
  private final Network network;

  /** What flipping a node adds to no other flips. */
  private final double[] alone;

  /** The seeds in order, as far as they have been needed, and the rest. */
  private final int[] seeds;

  private final NodeHeap unsorted;
  private final double smallestSeed;
  private final Growth growth;

  /** By the logarithm of their limit, so that halving the budget finds them again. */
  private final Map<Long, List<Patch>> scales = new HashMap<>();

  Patches(Flips flips) {
    this.flips = flips;
    network = flips.network;
    alone = new double[flips.nodes()];
    unsorted = new NodeHeap(flips.nodes());
    double smallest = Double.POSITIVE_INFINITY;
    for (int node = 0; node < alone.length; node++) {
      if (price(node) || alone[node] < 0) {
        unsorted.put(node, alone[node] / flips.size[node]);
        smallest = Math.min(smallest, flips.size[node]);
      }
    }
    seeds = new int[unsorted.size()];
    smallestSeed = smallest;
    growth = new Growth(flips, alone);
  }

  /** A new list of the best patches of up to a budget, half of it, a quarter and so on. */
  List<Patch> within(double budget, Limits limits) {
    List<Patch> patches = new ArrayList<>();
    for (int scale = 0; scale < SCALES; scale++) {
      double limit = Math.scalb(budget, -scale) * (1 + 1e-9);
      if (limit >= smallestSeed) {
        long key = Math.round(8 * Math.log(limit));
        patches.addAll(scales.computeIfAbsent(key, unused -> scale(limit, limits)));
      }
    }
    return patches;
  }

  /** The connected parts of a set of flips, each of which only raises or only lowers. */
  List<Patch> parts(int[] nodes) {
    BitSet all = new BitSet(flips.nodes());
    Arrays.stream(nodes).forEach(all::set);
    BitSet seen = new BitSet(flips.nodes());
    int[] queue = new int[nodes.length];
    List<Patch> parts = new ArrayList<>();
    for (int node : nodes) {
      if (!seen.get(node)) {
        parts.add(part(node, all, seen, queue));
      }
    }
    return parts;
  }

  private Patch part(int seed, BitSet all, BitSet seen, int[] queue) {
    seen.set(seed);
    queue[0] = seed;
    int length = 1;
    double value = 0;
    double size = 0;
    for (int i = 0; i < length; i++) {
      int node = queue[i];
      value += alone[node];
      size += flips.size[node];
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (all.get(other) && flips.start[other] == flips.start[node]) {
          value -= network.orders(arc) ? 0 : network.capacity[arc];
          if (!seen.get(other)) {
            seen.set(other);
            queue[length++] = other;
          }
        }
      }
    }
    return new Patch(Arrays.copyOf(queue, length), value, size);
  }

  private List<Patch> scale(double limit, Limits limits) {
    List<Patch> found = new ArrayList<>();
    BitSet flat = new BitSet(flips.nodes());
    BitSet deep = new BitSet(flips.nodes());
    double nodes = limit / flips.size[seed(0)];
    double work = Math.min(MOST_GROWTHS * nodes, WORK + LEAST_GROWTHS * nodes);
    for (int i = 0; i < seeds.length && work > 0; i++) {
      int seed = seed(i);
      if (!flat.get(seed)) {
        CutShort.check(limits);
        work -= 1 + grow(seed, limit, flat, Way.FLAT, found);
        if (growth.passedUpDepth() && !deep.get(seed)) {
          work -= grow(seed, limit, deep, Way.DEEP, found);
        }
        if (isCorner(seed)) {
          work -= grow(seed, limit, flat, Way.DETOUR, found);
        }
      }
    }
    found.sort(Comparator.comparingDouble(Patch::rate));
    return found.stream().limit(PATCHES_PER_SCALE).toList();
  }

  /** Ranks must be asked for in order the first time. */
  private int seed(int rank) {
    if (rank == seeds.length - unsorted.size()) {
      seeds[rank] = unsorted.poll();
    }
    return seeds[rank];
  }

  /** Adds the best prefixes from the upper half of the limit, and returns the work done. */
  private int grow(int seed, double limit, BitSet covered, Way way, List<Patch> found) {
    int work = growth.grow(seed, limit, covered, way);
    for (int quarters = 2; quarters < 4; quarters++) {
      Patch patch = growth.bestPrefix(limit * quarters / 4, limit * (quarters + 1) / 4);
      if (patch.value() < 0) {
        found.add(patch);
      }
    }
    return work;
  }

  /** Whether flipping the node alone lengthens the jumps by less than half a facet. */
  private boolean isCorner(int node) {
    int arc = network.first[node];
    return arc < network.first[node + 1]
        && alone[node] - flips.flipCost(node) < network.capacity[arc] / 2;
  }

  /** Sets what the node adds alone, and tells whether it lies at a jump. */
  private boolean price(int node) {
    boolean atJump = false;
    double sum = flips.flipCost(node);
    for (int arc = network.first[node], end = network.first[node + 1]; arc < end; arc++) {
      if (!network.orders(arc)) {
        boolean jump = flips.start[network.head[arc]] != flips.start[node];
        sum += jump ? -network.capacity[arc] : network.capacity[arc];
        atJump |= jump;
      }
    }
    alone[node] = sum;
    return atJump;
  }
}
