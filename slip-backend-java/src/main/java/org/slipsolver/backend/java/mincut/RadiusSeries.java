package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Filling.Thoroughness;
import org.slipsolver.backend.java.mincut.Multipliers.Bracket;
import org.slipsolver.backend.java.mincut.Strata.Cut;
import org.slipsolver.backend.java.mincut.Strata.Span;

/** The subproblems of one gradient, which share their cuts and patches. */
final class RadiusSeries {
  /** The share of the bound that the strata may leave out before the true cuts are needed. */
  private static final double NEGLIGIBLE = 0.01;

  private static final int SMALL_REMAINDER = 200;
  private static final int BRANCHING_WORK = 30_000;

  final Flips flips;
  private final Strata strata;
  private final Filling filling;
  private int[] previous = {};

  /** The nodes that the cuts on either side of a budget flip. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Corners(int[] within, int[] beyond) {}

  /** One more start for local search, and what it was worth; 0 if that is not to be trusted. */
  @SuppressWarnings("ArrayRecordComponent")
  record Hint(int[] nodes, double value) {}

  /** Takes the flow over. The guess is 0, or the last series' {@link #nextGuess}. */
  RadiusSeries(Flips flips, MaxFlow flow, double guess, SplittableRandom random) {
    this.flips = flips;
    strata = new Strata(flips, flow, guess);
    filling = new Filling(flips, random);
  }

  double nextGuess() {
    return strata.nextGuess();
  }

  /**
   * Offers choices and bounds to {@code best}, and returns the nodes that local search flipped. A
   * proof is always tried before the answer is to stay put.
   */
  int[] solve(double radius, Hint hint, Thoroughness thoroughness, BestChoice best, Limits limits) {
    double budget = flips.usable(radius);
    Corners corners = corners(budget, best, limits);
    List<int[]> starts = new ArrayList<>(List.of(corners.within()));
    // Shrinking a far larger cut would only retrace the way to the previous answer.
    if (previous.length == 0 || corners.beyond().length <= 2 * previous.length) {
      starts.add(corners.beyond());
    }
    for (int[] start : List.of(hint.nodes(), previous)) {
      if (start.length > 0) {
        starts.add(start);
      }
    }
    previous = filling.fill(starts, hint.value(), budget, thoroughness, best, limits);
    if ((thoroughness == Thoroughness.THOROUGH || best.value() == 0)
        && !best.isWithin(limits.gap())) {
      prove(budget, best, limits);
    }
    return previous;
  }

  private Corners corners(double budget, BestChoice best, Limits limits) {
    Span span = strata.search(budget, limits);
    best.raiseBound(span.bound());
    double within = strata.omitted(span.within());
    double beyond = strata.omitted(span.beyond());
    boolean nearlyExact =
        span.beyond().size() <= budget
            ? beyond == 0
            : Double.isFinite(beyond)
                && within + span.share(budget) * (beyond - within) <= -NEGLIGIBLE * span.bound();
    return nearlyExact
        ? new Corners(strata.flipped(span.within()), strata.flipped(span.beyond()))
        : trueCorners(span.beyond(), budget, best, limits);
  }

  /** Searches the multiplier on ever wider cuts, until the budget binds within one. */
  private Corners trueCorners(Cut inner, double budget, BestChoice best, Limits limits) {
    Cut region = strata.wider(inner, limits);
    Multipliers multipliers = strata.exactly(region, limits);
    Bracket bracket = multipliers.search(budget, best, limits);
    best.raiseBound(bracket.bound());
    if (bracket.beyond().size() <= budget && region.multiplier() > 0) {
      return trueCorners(region, budget, best, limits);
    }
    Flips part = multipliers.flips;
    return new Corners(part.flippedNodes(bracket.within()), part.flippedNodes(bracket.beyond()));
  }

  /** Fixes what the gap allows, and branches on a small remainder. */
  private void prove(double budget, BestChoice best, Limits limits) {
    Multipliers multipliers = strata.exactly(strata.widest(limits), limits);
    Bracket bracket = multipliers.search(multipliers.flips.usable(budget), best, limits);
    best.raiseBound(bracket.bound());
    if (!best.isWithin(limits.gap())) {
      Flips remainder =
          multipliers.flips.restrict(multipliers.sidesWithin(best.value() - bracket.bound()));
      if (remainder.nodes() <= SMALL_REMAINDER) {
        new RemainderSearch(budget, best, limits).run(remainder, BRANCHING_WORK);
      }
    }
  }
}
