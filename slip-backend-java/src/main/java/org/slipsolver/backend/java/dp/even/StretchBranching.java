package org.slipsolver.backend.java.dp.even;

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
  private static final int MAX_FILLED = 16;
  private static final double[] MULTIPLIER_SHARES = {0.9, 0.6, 0};

  private final FreeSegments whole;
  private final GrowthPoints growthPoints;
  private final double budget;
  private final BestAndBound known;
  private final Limits limits;
  private final PriorityQueue<Node> open = new PriorityQueue<>();

  /** The routes that toggle the moved places and no others than the allowed, which include them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(int[] allowed, int[] moved, double multiplier, double bound)
      implements Comparable<Node> {
    @Override
    public int compareTo(Node other) {
      return Double.compare(bound, other.bound);
    }
  }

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

  /** Lowers the multiplier until a route is over the budget, and searches on from there. */
  private void solve(Node given) {
    Route pinned = whole.route(given.moved());
    if (pinned.size() > budget) {
      return;
    }
    int[] reached = growthPoints.reached(given.allowed(), given.moved(), budget - pinned.size());
    Node node = new Node(reached, given.moved(), given.multiplier(), given.bound());
    FreeSegments segments = whole.cut(pinned, PlaceRanges.either(reached, node.moved()));
    Route within = segments.project(pinned);
    for (double share : MULTIPLIER_SHARES) {
      double multiplier = share * node.multiplier();
      Route route = segments.relax(multiplier);
      if (route.size() <= budget) {
        within = route;
        offer(segments, route);
      }
      if (known.beats(route.value() + multiplier * (route.size() - budget))) {
        return;
      }
      if (route.size() > budget) {
        MultiplierSearch search = new MultiplierSearch(segments, budget, within, route);
        search.run(known.value() - known.rounding, limits);
        branch(node, segments, search);
        return;
      }
    }
  }

  /**
   * Takes from the route over the budget each stretch that fits, then splits the node on the
   * longest that does not.
   */
  private void branch(Node node, FreeSegments segments, MultiplierSearch search) {
    Route filled = search.within();
    double bound = Math.max(node.bound(), search.bound());
    int[] stretches = PlaceRanges.either(filled.choices(), search.over().choices());
    int place = stretches[0];
    int longest = 0;
    for (int i = 0; i < stretches.length && !known.beats(bound); i += 2) {
      int[] stretch = {stretches[i], stretches[i + 1]};
      Route fuller =
          i < 2 * MAX_FILLED
              ? segments.route(PlaceRanges.either(filled.choices(), stretch))
              : filled;
      if (fuller.size() <= budget && fuller.value() < filled.value()) {
        filled = fuller;
      } else if (stretch[1] - stretch[0] > longest) {
        longest = stretch[1] - stretch[0];
        place = growthPoints.pivot(stretch[0], stretch[1]);
      }
    }
    offer(segments, filled);
    if (limits.shouldStop()) {
      open.add(new Node(node.allowed(), node.moved(), node.multiplier(), bound));
    } else if (!known.beats(bound)) {
      split(fix(segments, search, stretches, bound), place);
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

  /**
   * A toggled place has all toggled up to the next growth point on one side, so pins all if it
   * must.
   */
  private void split(Node node, int place) {
    boolean one = whole.signAt(place) > 0;
    open.add(pin(node, place, !one));
    Node toggled = pin(node, place, one);
    int[] left = {growthPoints.atOrBefore(place), place + 1};
    int[] right = {place, growthPoints.atOrAfter(place) + 1};
    boolean leftward = fits(toggled, left);
    if (leftward != fits(toggled, right)) {
      int[] moved = PlaceRanges.union(toggled.moved(), leftward ? left : right);
      open.add(new Node(toggled.allowed(), moved, node.multiplier(), node.bound()));
    } else if (leftward) {
      open.add(toggled);
    }
  }

  private boolean fits(Node node, int[] stretch) {
    return stretch[1] - stretch[0] <= budget
        && PlaceRanges.covers(node.allowed(), stretch[0], stretch[1]);
  }

  /** The node in which a free place is 1, or 0. */
  private Node pin(Node node, int place, boolean one) {
    int[] allowed = node.allowed();
    int[] moved = node.moved();
    int step = one ? -whole.layers.stride : whole.layers.stride;
    for (;
        PlaceRanges.covers(allowed, place, place + 1)
            && !PlaceRanges.covers(moved, place, place + 1);
        place += step) {
      int[] single = {place, place + 1};
      if (one == (whole.signAt(place) > 0)) {
        moved = PlaceRanges.either(moved, single);
      } else {
        allowed = PlaceRanges.either(allowed, single);
      }
    }
    return new Node(allowed, moved, node.multiplier(), node.bound());
  }

  private void offer(FreeSegments segments, Route route) {
    if (route.value() < known.value()) {
      known.offer(segments.lift(route));
    }
  }
}
