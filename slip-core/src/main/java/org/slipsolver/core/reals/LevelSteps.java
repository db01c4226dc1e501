package org.slipsolver.core.reals;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slipsolver.api.Problem;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;

/** Chooses the levels on the grid with the reals fixed, and then the reals for those levels. */
public final class LevelSteps {
  private final JointSearch search;
  private final JointModel model;
  private final Consumer<Run> method;

  /** Takes a method for problems without real unknowns. */
  public LevelSteps(JointSearch search, Consumer<Run> method) {
    this.search = search;
    this.method = method;
    model = search.model;
  }

  /**
   * Runs the method from a plan on the grid. The plan is rejected if it finds no control that keeps
   * the rules and can be simulated.
   *
   * @param stiffness a factor on the price of missing an equality
   */
  public JointPoint step(Run run, JointControl plan, double stiffness) {
    Problem fixed = run.problem().at(model.reals(plan, false));
    Optional<JointControl> start = search.withinRules(plan);
    if (start.isEmpty()) {
      return JointPoint.rejected(plan);
    }
    JointControl from = start.get();
    Prices prices = new Prices(model, from);
    Optional<Point> found;
    try {
      found =
          run.solveNested(
              prices.isFinite() && hasEqualities()
                  ? withPricedEqualities(fixed, from, prices, stiffness)
                  : fixed,
              from.control(),
              method);
    } catch (SolveException e) {
      if (prices.isFinite()) {
        throw e;
      }
      found = Optional.empty();
    }
    if (found.isEmpty()) {
      return JointPoint.rejected(plan);
    }
    JointControl chosen = plan.withControl(found.get().control());
    // A limit may end the run at any call, so the control is offered before its reals are fitted.
    search.offerPastLimits(run, chosen);
    return search.fitReals(chosen);
  }

  public boolean hasEqualities() {
    int cells = model.space.cells();
    return IntStream.range(0, model.rows(cells)).anyMatch(row -> model.isEquality(row, cells));
  }

  private Problem withPricedEqualities(
      Problem fixed, JointControl plan, Prices prices, double stiffness) {
    Lagrangian penalty = Lagrangian.of(prices.scales(), plan.multipliers(), stiffness);
    return fixed.toBuilder()
        .objective(PricedEqualities.of(fixed.objective(), plan.cells(), penalty))
        .build();
  }
}
