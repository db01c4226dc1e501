package org.slipsolver.backend.java.mincut;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.mincut.Filling.Thoroughness;

/**
 * Keeps the network and its flow while the space and α stay, and the cuts while only the radius
 * changes. A subproblem with no such history, or a small one, gets the thorough search. Work is
 * counted, not timed, so that every run gives the same answers.
 */
final class MinCutSession implements IntegerSubproblemSolver.Session {
  private static final int SMALL_NETWORK = 2500;

  private record CutGraph(Thresholds thresholds, MaxFlow flow) {}

  private record Gradient(Subproblem subproblem, RadiusSeries series) {}

  private final SplittableRandom random = new SplittableRandom(1);

  private @Nullable CutGraph graph;
  private @Nullable Gradient gradient;

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    // On a million cells, building the network and pricing its nodes each take a while.
    CutGraph used = limits.shouldStop() ? null : graphFor(subproblem);
    if (used == null || limits.shouldStop()) {
      return Answer.feasible(subproblem.current(), cellwiseBound(subproblem));
    }
    Thresholds thresholds = used.thresholds();
    boolean thorough = gradient == null || thresholds.network.nodes() <= SMALL_NETWORK;
    RadiusSeries series = seriesFor(subproblem, used);

    BestChoice best = new BestChoice(series.flips);
    try {

      Thoroughness thoroughness = thorough ? Thoroughness.THOROUGH : Thoroughness.QUICK;
      series.solve(subproblem.budget(), thoroughness, best, limits);
    } catch (CutShort expected) {
      graph = null;
      best.raiseBound(cellwiseBound(subproblem));
    }
    int[] control = thresholds.control(best.high());
    return best.isWithin(0)
        ? Answer.optimal(control, best.value())
        : Answer.feasible(control, best.bound());
  }

  private CutGraph graphFor(Subproblem subproblem) {
    if (graph == null || !graph.thresholds().serves(subproblem)) {
      gradient = null;

      Thresholds thresholds = new Thresholds(subproblem.space(), subproblem.alpha());
      graph = new CutGraph(thresholds, new MaxFlow(thresholds.network));
    }
    return graph;
  }

  private RadiusSeries seriesFor(Subproblem subproblem, CutGraph used) {
    if (gradient == null || !gradient.subproblem().differsOnlyInRadius(subproblem)) {
      double guess = gradient == null ? 0 : gradient.series().nextGuess();

      // Lets the old series go before the new one takes its memory.
      gradient = null;
      Flips flips = used.thresholds().flips(subproblem);
      gradient = new Gradient(subproblem, new RadiusSeries(flips, used.flow(), guess, random));
    }
    return gradient.series();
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
