package org.slipsolver.backend.java.mincut;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.mincut.Filling.Thoroughness;
import org.slipsolver.backend.java.mincut.RadiusSeries.Hint;

/**
 * Keeps the network, its flow and the last step at each radius while the space and α stay, and the
 * cuts while only the radius changes. A subproblem with no such history, or a small one, gets the
 * thorough search. Work is counted, not timed, so that every run gives the same answers.
 */
final class MinCutSession implements IntegerSubproblemSolver.Session {
  private static final int SMALL_NETWORK = 2500;

  /** One gradient in this many is searched as if the earlier steps were out of date. */
  private static final int FRESH_LOOK = 4;

  private record CutGraph(Thresholds thresholds, MaxFlow flow) {}

  private record Gradient(Subproblem subproblem, RadiusSeries series) {}

  /** The nodes that an answer flipped, the sides from which it did, and its value. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PastAnswer(int[] nodes, boolean[] start, double value) {}

  private final SplittableRandom random = new SplittableRandom(1);

  /** By the binary exponent of the radius. */
  private final Map<Integer, PastAnswer> steps = new HashMap<>();

  private @Nullable CutGraph graph;
  private @Nullable Gradient gradient;
  private int gradients;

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
    boolean[] start = series.flips.start;
    BestChoice best = new BestChoice(series.flips);
    try {
      int scale = Math.getExponent(subproblem.radius());
      Hint hint = hint(steps.get(scale), thresholds, start, thorough);
      Thoroughness thoroughness = thorough ? Thoroughness.THOROUGH : Thoroughness.QUICK;
      int[] nodes = series.solve(subproblem.budget(), hint, thoroughness, best, limits);
      steps.put(scale, new PastAnswer(nodes, start, best.value()));
    } catch (CutShort expected) {
      graph = null;
      best.raiseBound(cellwiseBound(subproblem));
    }
    int[] control = thresholds.control(best.high());
    return best.isWithin(0)
        ? Answer.optimal(control, best.value())
        : Answer.feasible(control, best.bound());
  }

  private Hint hint(
      @Nullable PastAnswer last, Thresholds thresholds, boolean[] start, boolean thorough) {
    if (last == null) {
      return new Hint(new int[0], 0);
    }
    boolean trusted = !thorough && gradients % FRESH_LOOK > 0;
    return new Hint(
        thresholds.carry(last.nodes(), last.start(), start), trusted ? last.value() : 0);
  }

  private CutGraph graphFor(Subproblem subproblem) {
    if (graph == null || !graph.thresholds().serves(subproblem)) {
      gradient = null;
      steps.clear();
      Thresholds thresholds = new Thresholds(subproblem.space(), subproblem.alpha());
      graph = new CutGraph(thresholds, new MaxFlow(thresholds.network));
    }
    return graph;
  }

  private RadiusSeries seriesFor(Subproblem subproblem, CutGraph used) {
    if (gradient == null || !gradient.subproblem().differsOnlyInRadius(subproblem)) {
      double guess = gradient == null ? 0 : gradient.series().nextGuess();
      gradients++;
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
