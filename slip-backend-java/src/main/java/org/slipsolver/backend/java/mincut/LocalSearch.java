package org.slipsolver.backend.java.mincut;

import java.util.SplittableRandom;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Flips.Choice;

/**
 * Fits a choice to the budget and improves it. A round toggles a connected patch, gives up the
 * cheapest flips until the budget holds, spends what is left on the best flips, uphill too, and
 * goes back to the best feasible choice that it met. Each node is toggled at most once in a round.
 */
final class LocalSearch {
  /** How many toggles in a row may fail to lead downhill while the budget is filled. */
  private static final int PATIENCE = 24;

  private final Flips flips;
  private final Network network;
  private final double budget;
  private final boolean[] high;

  /** What toggling a node adds to the value. */
  private final double[] change;

  /** The number of neighbours whose order forbids toggling a node. */
  private final int[] blocks;

  // The nodes that may be toggled now, by change per size.
  private final NodeHeap unflipped;
  private final NodeHeap flipped;
  private final NodeHeap rim;

  private final boolean[] locked;
  private final int[] trail;
  private final SplittableRandom random = new SplittableRandom(1);
  private int steps;
  private int keptSteps;
  private double keptValue = Double.POSITIVE_INFINITY;
  private double value;
  private double used;
  private long toggles;

  /** Starts from any choice, within the budget or not. The unflipped one must be within it. */
  LocalSearch(Flips flips, Choice from, double budget) {
    int nodes = flips.nodes();
    this.flips = flips;
    this.budget = budget;
    network = flips.network;
    high = from.high().clone();
    value = from.value();
    used = from.size();
    change = new double[nodes];
    blocks = new int[nodes];
    unflipped = new NodeHeap(nodes);
    flipped = new NodeHeap(nodes);
    rim = new NodeHeap(nodes);
    locked = new boolean[nodes];
    trail = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      price(node);
      file(node);
    }
    finishRound();
  }

  /** Runs rounds for about this many toggles, and offers the result. */
  void improve(long allowance, Incumbent best, Limits limits) {
    long end = toggles + allowance;
    while (toggles < end && flips.nodes() > 0 && !limits.shouldStop()) {
      toggles++;
      togglePatch();
      finishRound();
    }
    Choice choice = flips.evaluate(high.clone());
    if (choice.size() <= budget * (1 + 1e-11)) {
      best.offer(flips, choice);
    }
  }

  double value() {
    return value;
  }

  private void togglePatch() {
    NodeHeap heap = flipped.size() > 0 && random.nextInt(3) == 0 ? flipped : unflipped;
    if (heap.size() == 0) {
      return;
    }
    int seed = heap.at((int) Math.pow(heap.size() + 1, Math.sqrt(random.nextDouble())) - 1);
    double room = budget - flips.unflipped.size();
    double count =
        Math.pow(Math.min(room / flips.size[seed], flips.nodes()) + 1, random.nextDouble());
    boolean side = high[seed];
    boolean start = flips.start[seed];
    rim.put(seed, 0);
    while (rim.size() > 0 && steps + 1 <= count) {
      int node = rim.at(0);
      rim.remove(node);
      step(node);
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (high[other] == side && flips.start[other] == start && mayToggle(other)) {
          rim.put(other, change[other] / flips.size[other]);
        }
      }
    }
    rim.clear();
  }

  private void finishRound() {
    keepIfBest();
    while (used > budget && flipped.size() > 0) {
      step(flipped.at(0));
    }
    double least = value;
    for (int idle = 0; idle < PATIENCE; idle++) {
      int node = nextToggle();
      if (node < 0) {
        break;
      }
      step(node);
      if (value < least) {
        least = value;
        idle = 0;
      }
    }
    for (int i = steps - 1; i >= keptSteps; i--) {
      toggle(trail[i]);
    }
    for (int i = 0; i < steps; i++) {
      locked[trail[i]] = false;
      file(trail[i]);
    }
    steps = 0;
    keptSteps = 0;
  }

  /** A flip that is better undone, or else one of the best flips that fits the budget, or -1. */
  private int nextToggle() {
    if (flipped.size() > 0 && change[flipped.at(0)] < 0) {
      return flipped.at(0);
    }
    for (int place = 0; place < Math.min(unflipped.size(), PATIENCE); place++) {
      if (used + flips.size[unflipped.at(place)] <= budget) {
        return unflipped.at(place);
      }
    }
    return -1;
  }

  private void step(int node) {
    locked[node] = true;
    file(node);
    trail[steps++] = node;
    toggle(node);
    keepIfBest();
  }

  private void keepIfBest() {
    if (used <= budget && value < keptValue) {
      keptValue = value;
      keptSteps = steps;
    }
  }

  private void toggle(int node) {
    toggles++;
    value += change[node];
    used += high[node] == flips.start[node] ? flips.size[node] : -flips.size[node];
    high[node] = !high[node];
    price(node);
    for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
      int other = network.head[arc];
      boolean alike = high[other] == high[node];
      if (!network.orders(arc)) {
        change[other] += (alike ? 2 : -2) * network.capacity[arc];
      } else if (network.drags(arc, high[other])) {
        blocks[other] += alike ? 1 : -1;
      }
      if (!locked[other]) {
        file(other);
      }
    }
  }

  private void price(int node) {
    double sum = high[node] ? -flips.cost[node] : flips.cost[node];
    blocks[node] = 0;
    for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
      boolean alike = high[network.head[arc]] == high[node];
      if (!network.orders(arc)) {
        sum += alike ? network.capacity[arc] : -network.capacity[arc];
      } else if (alike && network.drags(arc, !high[node])) {
        blocks[node]++;
      }
    }
    change[node] = sum;
  }

  private boolean mayToggle(int node) {
    return !locked[node] && blocks[node] == 0;
  }

  private void file(int node) {
    NodeHeap heap = high[node] == flips.start[node] ? unflipped : flipped;
    if (mayToggle(node)) {
      heap.put(node, change[node] / flips.size[node]);
    } else {
      heap.remove(node);
    }
  }
}
