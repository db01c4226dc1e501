package org.slipsolver.core.search;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.Option;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.BackendCost;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.states.StateSearch;
import org.slipsolver.core.trustregion.Radii;
import org.slipsolver.core.trustregion.TrustRegion;

/**
 * Improves a control on one mesh: by beams near it if the fit offers its dynamics, by Algorithm 1,
 * and on a chain by changes of its stretches.
 */
final class Polish {
  private static final int BEAMS = 4;

  /** Without beams, so many subproblems are allowed whatever they cost. */
  private static final int LEAST_SUBPROBLEMS = 10;

  /** Of a subproblem for each cell and level, without and with switching rules. */
  private static final double ENTRY_WORK = 60;

  private static final double RULED_ENTRY_WORK = 200;

  /** The cells that the first step may move. */
  private static final int FIRST_CELLS = 16;

  private final Run run;
  private final Model model;
  private final double work;
  private final Optional<Lagrangian> lagrangian;

  /** Beams need the multipliers of the constraints, if there are any. */
  Polish(Run run, Model model, double work, Optional<Lagrangian> lagrangian) {
    this.run = run;
    this.model = model;
    this.work = work;
    this.lagrangian = lagrangian;
  }

  /** The work of an iteration of Algorithm 1. */
  static double iterationWork(Model model) {
    return 3 * model.work()
        + (model.space().hasRules() ? RULED_ENTRY_WORK : ENTRY_WORK)
            * model.space().cells()
            * model.space().levels().count();
  }

  /** On a chain, the other moves make up for a MIP backend, whose work no budget bounds. */
  private boolean usesSubproblems() {
    ControlSpace space = model.space();
    return space.isChain() ? !BackendCost.isMip(run, space) : BackendCost.isAffordable(run, space);
  }

  /**
   * Empty if the control cannot be simulated. One that breaks a rule, as one from another mesh may,
   * first moves to the nearest that does not.
   */
  Optional<Point> improve(int[] control) {
    return run.withinRules(model.space(), control)
        .map(model::evaluate)
        .filter(Point::isFinite)
        .map(this::improve);
  }

  private Point improve(Point start) {
    run.offer(model, start);
    Optional<StateSearch> states =
        lagrangian.isPresent() == model.isConstrained()
            ? StateSearch.of(model, run.option(Option.SEED))
                .filter(search -> search.affordsNear(work / BEAMS))
            : Optional.empty();
    // Of what the beams leave, half goes to the stretches, and a quarter to each Algorithm 1.
    double rest = states.isPresent() ? work / 3 : work;
    Point point =
        byAlgorithmOne(states.map(search -> byBeams(search, start)).orElse(start), rest / 4);
    if (model.space().isChain()) {
      point = SwitchNewton.descend(model, point);
      run.offer(model, point);
      long seed = run.option(Option.SEED) + Arrays.hashCode(point.control());
      Point moved =
          new SwitchSearch(run, model, (long) (rest / 2 / model.work()), seed).descend(point);
      point = moved.beats(point) ? byAlgorithmOne(moved, rest / 4) : point;
    }
    run.offerExactly(model, point);
    run.record(model, point, true);
    return point;
  }

  /** Runs beams near the best control, for as long as they improve it. */
  private Point byBeams(StateSearch states, Point start) {
    StageBest best = new StageBest(run, model);
    best.consider(start);
    for (int pass = 0; pass < BEAMS; pass++) {
      double[] weights = Model.weightsOf(best.controls().get(0), model.space().levels().count());
      if (!states.near(weights, lagrangian, work / BEAMS).map(best::consider).orElse(false)) {
        break;
      }
    }
    return best.point().orElseThrow();
  }

  private Point byAlgorithmOne(Point start, double share) {
    long affordable = (long) (share / iterationWork(model));
    long subproblems =
        Math.max(affordable, model.objective().dynamics().isPresent() ? 0 : LEAST_SUBPROBLEMS);
    if (subproblems < 2 || !usesSubproblems()) {
      return start;
    }
    // The radius doubles as needed, and a control from a coarser mesh is off by a cell at each
    // switch.
    double oneCell = new Radii(model.space()).oneCell();
    double radius = Math.max(oneCell, Math.min(Radii.first(run), FIRST_CELLS * oneCell));

    return new TrustRegion(run, model, radius, RadiusRule.DOUBLE, entry -> {})
        .withPrices()
        .descend(start, subproblems)
        .point();
  }
}
