package org.slipsolver.backend.java.dp.even;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.MultiplierSearch;
import org.slipsolver.backend.java.dp.Route;

/**
 * Branch and bound on the layers, lowest bound first. With smooth costs, the gap comes from a few
 * long stretches that pay only as a whole. A split on one place of such a stretch either breaks it,
 * or pins a part that then grows cell by cell and leaves no gap.
 *
 * <p>The route of {@link GrowthPoints} can be taken with its 1s below its 0s. So a pinned 1 holds
 * in the layers below, and a pinned 0 in those above.
 */
final class StretchBranching {
  /** A larger budget has more ties, so each so many units of it allow one more idle split. */
  private static final int BUDGET_PER_STALL = 8;

  private static final int MAX_OPEN = 1 << 12;
  private static final int PATIENCE = 24;

  private final FreeSegments whole;
  private final GrowthPoints growthPoints;
  private final double budget;
  private final BestAndBound known;
  private final Limits limits;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The routes that toggle the moved places and no others than the allowed, which include them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(int[] allowed, int[] moved, double multiplier, double bound) {}

  /** Starts from a finished search on all the segments, which toggle the current control. */
  StretchBranching(
      FreeSegments whole,
      GrowthPoints growthPoints,
      MultiplierSearch root,
      BestAndBound known,
      Limits limits) {
    this.limits = limits;
    this.whole = whole;
    this.growthPoints = growthPoints;
    this.known = known;
    budget = root.budget();
    branch(new Node(whole.places(), PlaceRanges.NONE, 0, root.bound()), whole, root);
  }

  /**
   * Goes on until the gap is closed, the sweeps have done this much work, or ties keep the bound
   * from rising.
   */
  void run(double work) {
    BestRouteWalk bestRoutes = whole.layers.bestRoutes;
    double lastWork = bestRoutes.work + work;
    int stalled = 0;
    while (raiseBound()
        && stalled < PATIENCE + budget / BUDGET_PER_STALL
        && bestRoutes.work < lastWork
        && open.size() < MAX_OPEN) {
      double before = known.bound();
      solve(open.remove());
      stalled =
          !open.isEmpty() && open.element().bound() > before + known.rounding ? 0 : stalled + 1;
    }
  }

  /** True if the gap is still open. */
  private boolean raiseBound() {
    known.raise(open.isEmpty() ? known.value() : open.element().bound());
    return known.isOpen(limits);
  }

  private void solve(Node given) {
    Route pinned = whole.route(given.moved());
    if (pinned.size() > budget) {
      return;
    }
    int[] reached = growthPoints.reached(given.allowed(), given.moved(), budget - pinned.size());
    Node node = new Node(reached, given.moved(), given.multiplier(), given.bound());
    FreeSegments segments = whole.cut(pinned, PlaceRanges.either(reached, node.moved()));
    MultiplierSearch.ofBranch(
            segments,
            budget,
            segments.lift(pinned),
            node.multiplier(),
            known,
            segments::lift,
            limits)
        .ifPresent(search -> branch(node, segments, search));
  }

  /** Splits a node in the middle of the longest stretch on which the search's routes differ. */
  private void branch(Node node, FreeSegments segments, MultiplierSearch search) {
    double bound = Math.max(node.bound(), search.bound());
    if (limits.shouldStop()) {
      open.add(new Node(node.allowed(), node.moved(), node.multiplier(), bound));
    } else if (!known.beats(bound)) {
      int[] stretches = PlaceRanges.either(search.within().choices(), search.over().choices());
      Node fixed = fix(segments, search, stretches, bound);
      int place = PlaceRanges.middleOfLongest(stretches);
      boolean one = whole.signAt(place) > 0;
      open.add(pin(fixed, place, !one));
      open.add(pin(fixed, place, one));
    }
  }

  /** Holds the places where no other choice can beat the best route. */
  private Node fix(FreeSegments segments, MultiplierSearch search, int[] stretches, double bound) {
    Margins margins = whole.layers.margins;
    margins.measure(segments, search.multiplier());
    int[] free = PlaceRanges.union(stretches, margins.within(known.value() - search.bound()));
    int[] allowed = PlaceRanges.union(free, segments.lift(search.within()).choices());
    return new Node(allowed, PlaceRanges.either(allowed, free), search.multiplier(), bound);
  }

  /** The node in which a free place is 1, or 0. */
  private Node pin(Node node, int place, boolean one) {
    int[] allowed = node.allowed();
    int[] moved = node.moved();
    int step = one ? -whole.layers.stride : whole.layers.stride;
    for (; PlaceRanges.has(allowed, place) && !PlaceRanges.has(moved, place); place += step) {
      int[] single = {place, place + 1};
      if (one == (whole.signAt(place) > 0)) {
        moved = PlaceRanges.either(moved, single);
      } else {
        allowed = PlaceRanges.either(allowed, single);
      }
    }
    return new Node(allowed, moved, node.multiplier(), node.bound());
  }
}
