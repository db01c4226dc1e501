package org.slipsolver.backend.java.mincut;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Multipliers.Bracket;

/** Best-first branch and bound on the multiplier's bound, for small remainders. */
final class RemainderSearch {
  /** What a cut costs beside its nodes, counted in nodes. */
  private static final int CUT_OVERHEAD = 10;

  private final double budget;
  private final BestChoice best;
  private final Limits limits;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
  private long work;

  private record Branch(Flips flips, double bound) {}

  RemainderSearch(double budget, BestChoice best, Limits limits) {
    this.budget = budget;
    this.best = best;
    this.limits = limits;
  }

  /**
   * Searches until its cuts have met this many nodes. The problem must hold every choice that is
   * better than the best so far.
   */
  void run(Flips remainder, long allowance) {
    open.add(new Branch(remainder, best.bound()));
    while (work < allowance && !best.isWithin(limits.gap())) {
      expand(open.remove());
      best.raiseBound(Math.min(best.value(), open.isEmpty() ? 0 : open.element().bound()));
    }
  }

  private void expand(Branch branch) {
    Flips flips = branch.flips();
    if (flips.unflipped.size() > budget) {
      return;
    }
    Multipliers multipliers = new Multipliers(flips, new MaxFlow(flips.network), 0, limits);
    Bracket bracket = multipliers.search(flips.usable(budget), best, limits);
    work += (long) multipliers.cuts() * (flips.nodes() + CUT_OVERHEAD);
    if (bracket.beyond().size() <= budget || best.beats(bracket.bound())) {
      return;
    }
    byte[] sides = multipliers.sidesWithin(best.value() - bracket.bound());
    int node = mostContested(flips, bracket, sides);
    if (node < 0) {
      open.add(new Branch(flips.restrict(sides), bracket.bound()));
      return;
    }
    for (boolean high : new boolean[] {false, true}) {
      byte[] fixed = sides.clone();
      flips.fix(node, high, fixed);
      open.add(new Branch(flips.restrict(fixed), bracket.bound()));
    }
  }

  /** Of the free nodes on which the corners differ, the one that gains most by flipping; or -1. */
  private static int mostContested(Flips flips, Bracket bracket, byte[] sides) {
    int choice = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < sides.length; node++) {
      double gain = -flips.flipCost(node);
      if (sides[node] == MaxFlow.FREE
          && bracket.within().high()[node] != bracket.beyond().high()[node]
          && gain > most) {
        most = gain;
        choice = node;
      }
    }
    return choice;
  }
}
