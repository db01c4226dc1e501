package org.slipsolver.backend.java.mincut;

import java.util.SplittableRandom;
import org.slipsolver.api.Limits;

/**
 * Fits choices to a budget and improves them. A round toggles a connected patch, gives up the
 * cheapest flips until the budget holds, spends what is left on the best flips, uphill too, and
 * goes back to the best feasible choice that it met. Each node is toggled at most once in a round.
 */
final class LocalSearch {
  /** How many toggles in a row may fail to lead downhill while the budget is filled. */
  private static final int PATIENCE = 24;

  private final Flips flips;
  private final Network network;
  private final WorkingChoice state;
  private final NodeHeap rim;
  private final int[] trail;
  private final SplittableRandom random;
  private Limits limits = Limits.none();
  private double budget;
  private long nextCheck;
  private int steps;
  private int keptSteps;
  private double keptValue;

  LocalSearch(Flips flips, SplittableRandom random) {
    this.flips = flips;
    this.random = random;
    network = flips.network;
    state = new WorkingChoice(flips);
    rim = new NodeHeap(flips.nodes());
    trail = new int[flips.nodes()];
  }

  /** Starts with these nodes flipped, within the budget or not, and goes on for some toggles. */
  Patch run(int[] from, double allowed, long toggles, Limits given) {
    limits = given;
    budget = allowed;
    keptValue = Double.POSITIVE_INFINITY;
    state.moveTo(from);
    finishRound();
    long end = state.count() + toggles;
    for (int round = 0; state.count() + round < end; round++) {
      togglePatch();
      finishRound();
    }
    return new Patch(state.flippedNodes(), state.value(), state.used());
  }

  /** Only a deep patch moves a cell by more than one level. */
  private void togglePatch() {
    NodeHeap heap =
        state.undoable().size() > 0 && random.nextInt(3) == 0 ? state.undoable() : state.doable();
    if (heap.size() == 0) {
      return;
    }
    int seed = heap.at((int) Math.pow(heap.size() + 1, Math.sqrt(random.nextDouble())) - 1);
    double count =
        Math.pow(Math.min(budget / flips.size[seed], flips.nodes()) + 1, random.nextDouble());
    boolean side = state.isHigh(seed);
    boolean start = flips.start[seed];
    boolean deep = random.nextBoolean();
    rim.put(seed, 0);
    while (rim.size() > 0 && steps + 1 <= count) {
      int node = rim.at(0);
      rim.remove(node);
      step(node);
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (state.isHigh(other) == side
            && flips.start[other] == start
            && state.mayToggle(other)
            && (deep || !network.orders(arc))) {
          rim.put(other, state.rate(other));
        }
      }
    }
    rim.clear();
  }

  private void finishRound() {
    keepIfBest();
    while (state.used() > budget && state.undoable().size() > 0) {
      step(state.undoable().at(0));
    }
    double least = state.value();
    for (int idle = 0; idle < PATIENCE; idle++) {
      int node = nextToggle();
      if (node < 0) {
        break;
      }
      step(node);
      if (state.value() < least) {
        least = state.value();
        idle = 0;
      }
    }
    for (int i = steps - 1; i >= 0; i--) {
      if (i >= keptSteps) {
        state.toggle(trail[i]);
      }
      state.lock(trail[i], false);
    }
    steps = 0;
    keptSteps = 0;
  }

  /** A flip that is better undone, or else one of the best flips that fits the budget, or -1. */
  private int nextToggle() {
    NodeHeap undoable = state.undoable();
    if (undoable.size() > 0 && state.rate(undoable.at(0)) < 0) {
      return undoable.at(0);
    }
    NodeHeap doable = state.doable();
    for (int place = 0; place < Math.min(doable.size(), PATIENCE); place++) {
      if (state.used() + flips.size[doable.at(place)] <= budget) {
        return doable.at(place);
      }
    }
    return -1;
  }

  private void step(int node) {
    if (state.count() >= nextCheck) {
      nextCheck = state.count() + 1024;
      CutShort.check(limits);
    }
    state.lock(node, true);
    trail[steps++] = node;
    state.toggle(node);
    keepIfBest();
  }

  private void keepIfBest() {
    if (state.used() <= budget && state.value() < keptValue) {
      keptValue = state.value();
      keptSteps = steps;
    }
  }
}
