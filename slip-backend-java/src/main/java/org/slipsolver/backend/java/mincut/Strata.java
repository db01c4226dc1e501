package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.Limits;

/**
 * The multiplier search with raising and lowering taken apart. A raised node beside a lowered one
 * then escapes the cost of their jump, so values are lower bounds, and exact if no two such meet.
 *
 * <p>In return the cuts are nested: a smaller multiplier flips all that a larger one does, and
 * more. The nodes are kept in an order in which each cut flips a prefix, and a new cut need only
 * look at the stratum between its two neighbours. Arcs that leave a prefix stay full, so the one
 * flow is maximal for all these multipliers at once, and a good start for the next gradient.
 */
final class Strata {
  /** The search ends once no multiplier can raise the bound by more than this share. */
  private static final double TOLERANCE = 2e-3;

  /** A first cut this far below the multiplier holds the budget, and few nodes beyond it. */
  private static final double MARGIN = 0.8;

  /** The shares of the guess at which the outermost stratum is cut, until the budget binds. */
  private static final double[] FLOORS = {1, MARGIN, 0.5, 0.2, 0};

  /**
   * A guess a little above the last one leaves a small deficit at each node that was in balance,
   * which absorbs a small change of the gradient without any flow.
   */
  private static final double CREEP = 1.02;

  private final Flips flips;
  private final MaxFlow flow;
  private final double guess;
  private final int[] order;
  private final int[] place;
  private final int[] raising;
  private final int[] lowering;

  /** By falling multiplier. */
  private final List<Cut> cuts = new ArrayList<>();

  private int floors;
  private double leastSlope = Double.POSITIVE_INFINITY;

  /** At this multiplier, it is best to flip the nodes before {@code end} in the order. */
  record Cut(double multiplier, int end, double value, double size) {
    double bound(double budget) {
      return Double.isInfinite(multiplier)
          ? Double.NEGATIVE_INFINITY
          : value + multiplier * (size - budget);
    }
  }

  /** The cuts on either side of a budget; twice the same if the budget does not bind. */
  record Span(Cut within, Cut beyond, double bound) {
    double slope() {
      return (within.value - beyond.value) / (beyond.size - within.size);
    }

    /** How far a binding budget lies from the one cut toward the other. */
    double share(double budget) {
      return (budget - within.size) / (beyond.size - within.size);
    }
  }

  /** Takes the flow over. The first cut is at {@code guess}, best a little below the multiplier. */
  Strata(Flips flips, MaxFlow flow, double guess) {
    this.flips = flips;
    this.flow = flow;
    this.guess = guess;
    order = new int[flips.nodes()];
    Arrays.setAll(order, node -> node);
    place = order.clone();
    raising = new int[order.length];
    lowering = new int[order.length];
    flow.saturate(flips.start);
    cuts.add(new Cut(Double.POSITIVE_INFINITY, 0, 0, 0));
  }

  /** Cuts until the bound is near the best that any multiplier gives. */
  Span search(double budget, Limits limits) {
    while (last().size() <= budget) {
      if (last().multiplier() == 0) {
        leastSlope = 0;
        return new Span(last(), last(), last().value());
      }
      lowerFloor(limits);
    }
    int at = 1;
    while (true) {
      while (cuts.get(at).size() <= budget) {
        at++;
      }
      Cut within = cuts.get(at - 1);
      Cut beyond = cuts.get(at);
      Span span = new Span(within, beyond, Math.max(within.bound(budget), beyond.bound(budget)));
      double slope = span.slope();
      double chord = within.value() + slope * (within.size() - budget);
      if (chord - span.bound() <= -TOLERANCE * chord
          || slope >= within.multiplier()
          || slope <= beyond.multiplier()) {
        leastSlope = Math.min(leastSlope, slope);
        return span;
      }
      insert(at, slope, limits);
    }
  }

  /** Where to cut first for a similar gradient, after at least one search. */
  double nextGuess() {
    double crept = CREEP * last().multiplier();
    boolean serves = crept * CREEP < leastSlope && crept > MARGIN * MARGIN * leastSlope;
    return serves ? crept : Math.max(0, MARGIN * leastSlope);
  }

  int[] flipped(Cut cut) {
    return Arrays.copyOf(order, cut.end());
  }

  /** The cut at multiplier 0. */
  Cut widest(Limits limits) {
    if (last().multiplier() > 0) {
      insert(cuts.size(), 0, limits);
    }
    return last();
  }

  /** The first cut that flips half as many nodes again, or else the outermost, if that is wider. */
  Cut wider(Cut cut, Limits limits) {
    while (last().end() <= cut.end() && last().multiplier() > 0) {
      lowerFloor(limits);
    }
    return cuts.stream().filter(other -> other.end() > 1.5 * cut.end()).findFirst().orElse(last());
  }

  /**
   * The true problem on the nodes that a cut flips. By submodularity, undoing the flips outside
   * them makes no choice larger, and none worse at this multiplier or a higher one.
   */
  Multipliers exactly(Cut cut, Limits limits) {
    byte[] sides = new byte[order.length];
    for (int i = cut.end(); i < order.length; i++) {
      sides[order[i]] = flips.start[order[i]] ? MaxFlow.HIGH : MaxFlow.LOW;
    }
    Flips part = flips.restrict(sides);
    return new Multipliers(part, part.inherit(flow), cut.multiplier(), limits);
  }

  /** What a cut's value leaves out: infinite if it breaks the order of two nodes. */
  double omitted(Cut cut) {
    Network network = flips.network;
    double sum = 0;
    for (int i = 0; i < cut.end(); i++) {
      int node = order[i];
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (flips.start[other] != flips.start[node] && place[other] < cut.end()) {
          sum += network.capacity[arc];
        }
      }
    }
    return sum;
  }

  private Cut last() {
    return cuts.get(cuts.size() - 1);
  }

  private void lowerFloor(Limits limits) {
    insert(cuts.size(), guess * FLOORS[floors++], limits);
  }

  private void insert(int at, double multiplier, Limits limits) {
    CutShort.check(limits);
    Cut inner = cuts.get(at - 1);
    int to = at < cuts.size() ? cuts.get(at).end() : order.length;
    int end = split(inner.end(), to, multiplier, limits);
    if (end == to && at < cuts.size()) {
      cuts.add(at, new Cut(multiplier, end, cuts.get(at).value(), cuts.get(at).size()));
      return;
    }
    double value = inner.value();
    double size = inner.size();
    for (int i = inner.end(); i < end; i++) {
      value += change(order[i]);
      size += flips.size[order[i]];
    }
    cuts.add(at, new Cut(multiplier, end, value, size));
  }

  /** Moves the nodes of a stratum that flip to its front, and returns where they end. */
  private int split(int from, int to, double multiplier, Limits limits) {
    int low = 0;
    int high = 0;
    for (int i = from; i < to; i++) {
      int node = order[i];
      flow.setCost(node, flips.charged(node, multiplier));
      if (flips.start[node]) {
        lowering[high++] = node;
      } else {
        raising[low++] = node;
      }
    }
    // Sweeps pay where excess and deficit are about level, and would spoil the outer stratum's
    // flow.
    boolean sweep = multiplier == 0 || to < order.length;
    int raised = flow.solveAmong(raising, low, MaxFlow.HIGH, sweep, limits);
    int lowered = flow.solveAmong(lowering, high, MaxFlow.LOW, sweep, limits);
    int end = put(lowering, 0, lowered, put(raising, 0, raised, from));
    put(lowering, lowered, high, put(raising, raised, low, end));
    return end;
  }

  private int put(int[] nodes, int from, int to, int at) {
    for (int i = from; i < to; i++) {
      order[at + i - from] = nodes[i];
      place[nodes[i]] = at + i - from;
    }
    return at + to - from;
  }

  /** What flipping a node adds once those before it in the order are flipped. */
  private double change(int node) {
    Network network = flips.network;
    double sum = flips.flipCost(node);
    for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
      int other = network.head[arc];
      if (!network.orders(arc)) {
        boolean joins = flips.start[other] != flips.start[node] || place[other] < place[node];
        sum += joins ? -network.capacity[arc] : network.capacity[arc];
      }
    }
    return sum;
  }
}
