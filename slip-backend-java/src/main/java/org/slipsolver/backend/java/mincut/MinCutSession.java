package org.slipsolver.backend.java.mincut;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.mincut.Multipliers.Bracket;

/**
 * Keeps the network and its flow while the space and α stay, and the core with its cuts while only
 * the radius changes. Effort is counted, not timed, so that every run gives the same answers.
 */
final class MinCutSession implements IntegerSubproblemSolver.Session {
  /** Local search is not worth its time within this relative gap. */
  private static final double CLOSE_ENOUGH = 1e-3;

  private static final int MOST_TOGGLES = 10_000;
  private static final int TOGGLES_PER_NODE = 20;
  private static final int SMALL_REMAINDER = 200;
  private static final int BRANCHING_WORK = 30_000;

  private record Graph(Thresholds thresholds, MaxFlow flow) {}

  private record Reduced(Subproblem subproblem, Multipliers multipliers) {}

  private @Nullable Graph graph;
  private @Nullable Reduced reduced;

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    Graph used = graphFor(subproblem);
    Reduced known =
        reduced != null && reduced.subproblem().differsOnlyInRadius(subproblem) ? reduced : null;
    Flips flips = known == null ? used.thresholds().flips(subproblem) : known.multipliers().flips;
    Incumbent best = new Incumbent(flips);
    try {
      if (known == null) {
        Flips core = flips.core(used.flow(), limits);
        known = new Reduced(subproblem, new Multipliers(core, core.inherit(used.flow()), limits));
        reduced = known;
      }
      search(known.multipliers(), subproblem.budget(), best, limits);
    } catch (Stopped stopped) {
      graph = null;
      reduced = null;
      best.raiseBound(cellwiseBound(subproblem));
    }
    int[] control = used.thresholds().control(best.high());
    double value = subproblem.value(control);
    if (value > 0) {
      control = subproblem.current();
      value = 0;
    }
    return best.isWithin(0)
        ? Answer.optimal(control, value)
        : Answer.feasible(control, Math.min(value, best.bound()));
  }

  private Graph graphFor(Subproblem subproblem) {
    if (graph == null || !graph.thresholds().serves(subproblem)) {
      Thresholds thresholds = new Thresholds(subproblem.space(), subproblem.alpha());
      graph = new Graph(thresholds, new MaxFlow(thresholds.network));
    }
    return graph;
  }

  private static void search(
      Multipliers multipliers, double radius, Incumbent best, Limits limits) {
    double budget = multipliers.flips.usable(radius);
    Bracket bracket = multipliers.search(budget, best, limits);
    best.raiseBound(bracket.bound());
    if (best.isWithin(limits.gap())) {
      return;
    }
    Flips remainder =
        multipliers.flips.restrict(multipliers.sidesWithin(best.value() - bracket.bound()));
    if (remainder.unflipped.size() <= budget) {
      fill(remainder, bracket, budget, best, limits);
    }
    // A better incumbent fixes more nodes, but seldom so many that a large remainder gets small.
    if (!best.isWithin(limits.gap()) && remainder.nodes() <= 50 * SMALL_REMAINDER) {
      remainder =
          multipliers.flips.restrict(multipliers.sidesWithin(best.value() - bracket.bound()));
      if (remainder.nodes() <= SMALL_REMAINDER) {
        new Branching(budget, best, limits).run(remainder, BRANCHING_WORK);
      }
    }
  }

  /** Searches from the corners on both sides, then goes on from the better result. */
  private static void fill(
      Flips remainder, Bracket bracket, double budget, Incumbent best, Limits limits) {
    List<LocalSearch> searches =
        List.of(
            new LocalSearch(remainder, remainder.project(bracket.within()), budget),
            new LocalSearch(remainder, remainder.project(bracket.beyond()), budget));
    long toggles = Math.min(MOST_TOGGLES, (long) TOGGLES_PER_NODE * remainder.nodes());
    searches.forEach(search -> search.improve(0, best, limits));
    if (!best.isWithin(Math.max(CLOSE_ENOUGH, limits.gap()))) {
      searches.forEach(search -> search.improve(toggles, best, limits));
      searches.stream()
          .min(Comparator.comparingDouble(LocalSearch::value))
          .orElseThrow()
          .improve(toggles, best, limits);
    }
  }

  /** As if each cell took its cheapest level and all jumps vanished. */
  private static double cellwiseBound(Subproblem subproblem) {
    double bound = -subproblem.alpha() * subproblem.space().totalVariation(subproblem.current());
    for (int cell = 0; cell < subproblem.space().cells(); cell++) {
      double least = 0;
      for (int level = 0; level < subproblem.space().levels().count(); level++) {
        least = Math.min(least, subproblem.stepCost(cell, level));
      }
      bound += least;
    }
    return bound;
  }
}
