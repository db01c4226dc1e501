package org.slipsolver.core.relaxation;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Start;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.run.BackendCost;
import org.slipsolver.core.run.CheckedSession;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.Radii;

/**
 * A lower bound for a convex fit. For any values x, F(v) ≥ F(x) + ∇F(x)·(v − x), so the subproblem
 * at that gradient, without a radius, bounds J. The nearer x is to the minimiser of the relaxation,
 * the higher the bound.
 */
final class ConvexBound {
  /** The share of its terms by which a bound is lowered, for their rounding. */
  private static final double ROUNDING = 1e-10;

  private ConvexBound() {}

  /** Offers the bound from the values of a relaxation, which may be on a coarser mesh. */
  static void offer(Run run, ProximalGradient relaxed) {
    Model fine = run.model().copy();
    ControlSpace space = fine.space();
    double[] x = relaxed.valuesOn(fine);
    double fit = fine.fit(x);
    if (Double.isInfinite(fit)) {
      return;
    }
    double[] costs = fine.gradient(x);
    LevelHull hull = new LevelHull(space);
    int components = space.levels().components();
    double offset = fit;
    double magnitude = Math.abs(fit);
    for (int i = 0; i < x.length; i++) {
      offset -= costs[i] * x[i];
      int k = i % components;
      magnitude += Math.abs(costs[i]) * (Math.abs(hull.low(k)) + Math.abs(hull.high(k)));
    }
    double least;
    ControlSpace reduced = withLevelsThatMatter(space);
    if (BackendCost.isAffordable(run, reduced)) {
      int[] base = reduced.hasRules() ? run.start() : cheapestConstant(reduced);
      least = bySubproblem(run, reduced, fine.alpha(), costs, base);
      magnitude +=
          Math.abs(reduced.totalLevelCost(base)) + fine.alpha() * reduced.totalVariation(base);
    } else {
      // The flows stand in for TV. Without them, TV counts as 0.
      if (relaxed.model().link().isFinest()) {
        relaxed.jumps().addMinorant(costs);
      }
      least = cellByCell(space, fine.alpha(), costs);
    }
    magnitude += Math.abs(least);
    run.offerBound(
        new Claim(
            "the objective, which calls itself convex,",
            offset + least - ROUNDING * magnitude,
            magnitude));
  }

  /** A subproblem measures from its base, so a prohibitive cost there would drown the others. */
  private static int[] cheapestConstant(ControlSpace space) {
    int cheapest = Start.zero().control(space, 0)[0];
    for (int level = 0; level < space.levels().count(); level++) {
      cheapest = space.levelCost(level) < space.levelCost(cheapest) ? level : cheapest;
    }
    int[] control = new int[space.cells()];
    Arrays.fill(control, cheapest);
    return control;
  }

  /** A bound on the least of costs·v, the costs per level and α·TV. */
  private static double bySubproblem(
      Run run, ControlSpace space, double alpha, double[] costs, int[] base) {
    double[] values = space.levels().values(base);
    double least = space.totalLevelCost(base) + alpha * space.totalVariation(base);
    for (int i = 0; i < values.length; i++) {
      least += costs[i] * values[i];
    }
    try (CheckedSession backend = run.openBackend(space)) {
      double radius = 2 * new Radii(space).everything();
      return least + backend.solve(Subproblem.of(space, alpha, radius, costs, base)).bound();
    }
  }

  /** With linear costs and nothing else, some minimiser takes only the outermost scalar levels. */
  private static ControlSpace withLevelsThatMatter(ControlSpace space) {
    Levels levels = space.levels();
    if (levels.components() > 1
        || levels.count() <= 2
        || space.hasLevelCosts()
        || space.hasBoundary()
        || space.hasRules()) {
      return space;
    }
    LevelHull hull = new LevelHull(space);
    return ControlSpace.of(space.graph(), Levels.of(hull.low(0), hull.high(0)));
  }

  /** The least of costs·v, the costs per level and the jumps to the boundary values. */
  private static double cellByCell(ControlSpace space, double alpha, double[] costs) {
    Levels levels = space.levels();
    double sum = 0;
    for (int cell = 0; cell < space.cells(); cell++) {
      double least = Double.POSITIVE_INFINITY;
      for (int level = 0; level < levels.count(); level++) {
        double cost =
            space.graph().measure(cell) * space.levelCost(level)
                + alpha * space.boundaryJump(cell, level);
        for (int k = 0; k < levels.components(); k++) {
          cost += costs[cell * levels.components() + k] * levels.value(level, k);
        }
        least = Math.min(least, cost);
      }
      sum += least;
    }
    return sum;
  }
}
