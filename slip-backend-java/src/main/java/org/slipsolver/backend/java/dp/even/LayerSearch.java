package org.slipsolver.backend.java.dp.even;

import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.BudgetDual;
import org.slipsolver.backend.java.dp.LabelRounds;
import org.slipsolver.backend.java.dp.MultiplierSearch;
import org.slipsolver.backend.java.dp.Route;

/**
 * Solves the {@link Layers}: smooth costs in blocks near growth points, and rough ones place by
 * place.
 */
final class LayerSearch {
  private static final int LONG_SEGMENTS = 8;

  /** A guessed multiplier aims at a route of this many budgets. */
  private static final double OVERSHOOT = 1.3;

  private static final int GUESSES = 3;

  /** Each further guess is at most this share of the last, so that few are needed. */
  private static final double LOWERING = 0.75;

  /** What the labels may take on a place, beside half the budget: branching gets no more. */
  private static final int LABELS_PER_PLACE = 8;

  /** The share of the gap that the first round of labels searches. */
  private static final double FIRST_SHARE = 1.0 / 32;

  private final Screening screening;
  private final MultiplierGuess guess = new MultiplierGuess();

  LayerSearch(Blocks blocks) {
    screening = new Screening(blocks.costs[0]);
  }

  BestAndBound solveSmooth(FreeSegments whole, int[] turns, double budget, Limits limits) {
    GrowthPoints growthPoints = new GrowthPoints(whole, turns, budget);
    Route stay = new Route(PlaceRanges.NONE, 0, 0);
    FreeSegments segments =
        whole.cut(stay, growthPoints.reached(whole.places(), PlaceRanges.NONE, budget));
    Route over = segments.relax(0);
    if (over.size() <= budget) {
      return BestAndBound.closed(over);
    }
    MultiplierSearch search = new MultiplierSearch(segments, budget, stay, over);
    search.run(Double.POSITIVE_INFINITY, limits);
    BestAndBound known = new BestAndBound(search.within(), search.bound(), search.rounding());
    if (known.isOpen(limits) && segments.places / segments.count >= LONG_SEGMENTS) {
      new StretchBranching(segments, growthPoints, search, known, limits)
          .run(segments.places * (LABELS_PER_PLACE + budget / 2));
    }
    return closeByLabels(segments, search, known, limits);
  }

  /**
   * Lowers a guessed multiplier until the best route at it is over the budget. The best multiplier
   * is then higher, so the places screened there are all that the search needs.
   */
  BestAndBound solveRough(FreeSegments whole, double budget, Limits limits) {
    guess.load(whole);
    double aim = OVERSHOOT * budget;
    double multiplier = guess.above(aim);
    for (int guesses = 1; ; guesses++) {
      Screening.Found found = screening.run(whole, multiplier, 0);
      Route route = found.places().relax(multiplier);
      if (route.size() > budget) {
        Route stay = new Route(new int[found.places().count + 1], 0, 0);
        MultiplierSearch search = new MultiplierSearch(found.places(), budget, stay, route);
        search.run(Double.POSITIVE_INFINITY, limits);
        Route within = found.toggles(search.within());
        BestAndBound known = new BestAndBound(within, search.bound(), search.rounding());
        return closeByLabels(whole, search, known, limits);
      }
      if (multiplier == 0 || route.size() == budget) {
        return BestAndBound.closed(found.toggles(route));
      }
      aim *= OVERSHOOT * budget / (route.size() + 1);
      multiplier = guesses < GUESSES ? Math.min(LOWERING * multiplier, guess.above(aim)) : 0;
    }
  }

  private BestAndBound closeByLabels(
      FreeSegments segments, MultiplierSearch search, BestAndBound known, Limits limits) {
    double multiplier = search.multiplier();
    double least = search.bound() + multiplier * search.budget();
    BudgetDual.Detours detours =
        pricedLimit -> {
          double margin = Math.max(0, pricedLimit - least);
          return LayerCore.of(screening.run(segments, multiplier, margin), multiplier, margin);
        };
    new LabelRounds(detours, search, known).run(FIRST_SHARE, Double.POSITIVE_INFINITY, limits);
    return known;
  }
}
