package org.slipsolver.core.annealing;

import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GridMesh;
import org.slipsolver.core.Option;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.BackendCost;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.MeshSequence;
import org.slipsolver.core.trustregion.Radii;
import org.slipsolver.core.trustregion.TrustRegion;

/**
 * Improves a control on one mesh by turns of annealing, which moves cells, and of Algorithm 1,
 * which moves regions, with {@link EdgeShifts} before and after. The first turn is cold. Each later
 * one heats the best control so far.
 */
public final class Reheating {
  /** Of the warm turns in order: mild ones settle the detail, and hot ones shake up the shapes. */
  private static final double[] HEATS = {0.45, 20, 0.25, 3};

  private static final int COLD_ROUNDS = 30;
  private static final int WARM_ROUNDS = 300;
  private static final int SUBPROBLEMS = 50;

  /** Divided by the cells, the warm turns of a mesh. */
  private static final double TURNS = 32_768;

  private static final int MOST_TURNS = 8;

  /** Cells × gaps between levels above which many levels get fewer subproblems. */
  private static final double FULL_NETWORK = 50_000;

  /** So few subproblems would end before they had found a radius. */
  private static final int TOO_FEW = 10;

  /** The share of a rival's α·TV by which a cold turn may trail it and still catch up. */
  private static final double HOPELESS = 0.05;

  /** The most cells of the mesh on which shifts of edges measure the fit's curvature. */
  private static final int CURVATURE_CELLS = 1024;

  private final Run run;
  private final Model model;
  private final ControlSpace space;
  private final double effort;
  private final long subproblems;
  private final Annealer annealer;
  private final EdgeShifts shifts;
  private Point best;

  /** Whether Algorithm 1 ran out of subproblems at the best control. */
  private boolean unfinished;

  private Reheating(Run run, MeshSequence meshes, Model model, Point start) {
    this.run = run;
    this.model = model;
    space = model.space();
    effort = run.option(Option.EFFORT);
    subproblems = subproblemsPerTurn();
    best = start;
    long seed = run.option(Option.SEED) * 1_000_003 + space.cells();
    annealer = new Annealer(model, start.control(), seed);
    Model coarse = meshes.atMost(Math.min(space.cells(), CURVATURE_CELLS));
    shifts = new EdgeShifts(model, coarse, annealer.near, seed);
  }

  /**
   * Offers the run what it finds, and returns the best control.
   *
   * @param alwaysWarm whether even a large mesh gets a warm turn
   */
  public static int[] improve(
      Run run, MeshSequence meshes, Model model, int[] control, boolean alwaysWarm) {
    return improve(run, meshes, model, control, alwaysWarm, Double.POSITIVE_INFINITY);
  }

  /** The same with a warm turn. On a large mesh it gives up if it trails a rival far behind. */
  public static void challenge(
      Run run, MeshSequence meshes, Model model, int[] control, Optional<Point> rival) {
    double hopeless =
        rival
            .filter(point -> model.space().cells() > TURNS)
            .map(point -> point.objective() + HOPELESS * model.alpha() * point.tv())
            .orElse(Double.POSITIVE_INFINITY);
    improve(run, meshes, model, control, true, hopeless);
  }

  private static int[] improve(
      Run run,
      MeshSequence meshes,
      Model model,
      int[] control,
      boolean alwaysWarm,
      double hopeless) {
    Point best = model.evaluate(control);
    if (best.isFinite()) {
      run.offer(model, best);
      if (model.space().levels().count() > 1) {
        best = new Reheating(run, meshes, model, best).takeTurns(alwaysWarm, hopeless);
      }
      run.offerExactly(model, best);
      run.record(model, best, true);
    }
    return best.control();
  }

  private Point takeTurns(boolean alwaysWarm, double hopeless) {
    best = anneal(0, COLD_ROUNDS);
    if (best.objective() > hopeless) {
      return best;
    }
    boolean settled = shiftEdges() && !alwaysWarm && needsOnlyShifts();
    if (settled && space.cells() > TURNS) {
      return best;
    }
    descend(best);
    long turns = settled && !model.link().isFinest() ? 0 : Math.round(warmTurns(alwaysWarm));
    double patience = Math.max(1, effort) * HEATS.length;
    for (int turn = 0, fruitless = 0; turn < turns && fruitless <= patience; turn++) {
      Point before = best;
      Point cooled = anneal(HEATS[turn % HEATS.length], WARM_ROUNDS);
      descend(unfinished && best.beats(cooled) ? best : cooled);
      fruitless = best.beats(before) ? 0 : fruitless + 1;
    }
    if (unfinished) {
      descend(best);
    }
    shiftEdges();
    return best;
  }

  /** Returns whether that gained anything. */
  private boolean shiftEdges() {
    Point before = best;
    best = shifts.improve(best);
    run.offer(model, best);
    return best.beats(before);
  }

  /**
   * With 4 neighbours, regions have long straight edges. Once coarser meshes have found the
   * regions, the costlier moves seldom add to what shifts gain.
   */
  private boolean needsOnlyShifts() {
    return effort <= 1
        && shifts.hasCoarserMesh()
        && space.mesh() instanceof GridMesh grid
        && grid.neighbours() == 4;
  }

  private Point anneal(double heat, int rounds) {
    Point point = model.evaluate(annealer.cool(best.control(), heat, rounds));
    run.offer(model, point);
    return point;
  }

  private void descend(Point start) {
    TrustRegion.Halt outcome = new TrustRegion.Halt(start, StopReason.NO_STEP_FOUND);
    if (subproblems > 0) {
      outcome =
          new TrustRegion(run, model, firstRadius(), RadiusRule.DOUBLE, entry -> {})
              .descend(start, subproblems);
    }
    if (!best.beats(outcome.point())) {
      best = outcome.point();
      unfinished = outcome.reason() == StopReason.COMPLETED;
    }
  }

  /** The one that was asked for, or else enough to shift an edge across the domain by one cell. */
  private double firstRadius() {
    double oneCell = new Radii(space).oneCell();
    boolean given =
        run.options().find(Option.RADIUS).isPresent() || run.problem().radius().isPresent();
    return given ? Math.max(oneCell, Radii.first(run)) : oneCell * Math.sqrt(space.cells());
  }

  /** Fewer with many levels, and on a coarse mesh whose fit is evaluated on the problem's own. */
  private double warmTurns(boolean alwaysWarm) {
    double cost = space.cells() * Math.max(1, (space.levels().count() - 1) / 3.0);
    cost +=
        model.link().isExact() && !model.link().isFinest()
            ? 2.0 * run.problem().space().cells()
            : 0;
    double turns = Math.min(MOST_TURNS, Math.floor(TURNS / cost));
    return alwaysWarm && effort > 0 ? Math.max(1, effort * Math.max(1, turns)) : effort * turns;
  }

  private long subproblemsPerTurn() {
    double gaps = space.levels().count() - 1;
    double share = Math.min(1, Math.max(3 / gaps, FULL_NETWORK / gaps / space.cells()));
    long count = (long) (share * SUBPROBLEMS);
    return count > TOO_FEW && BackendCost.isAffordable(run, space) ? count : 0;
  }
}
