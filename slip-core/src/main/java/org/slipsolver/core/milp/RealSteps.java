package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.milp.ModelSolver.Outcome;
import org.slipsolver.core.run.Run;

/**
 * Fits the reals to fixed levels by a sequence of linear programs, each the tangent at the last
 * point with a box around it. A real's box shrinks when it turns back or stays inside, so the error
 * of the tangent, which is of the second order in the box, dies away. A point on the way may break
 * a limit by that error; the next step makes up for it.
 */
public final class RealSteps {
  /** The factor on the box of a real that turns back, rests, or pushes on against its box. */
  private static final double TURNED = 0.4;

  private static final double RESTING = 0.3;
  private static final double PUSHING = 1.5;

  /** No box outgrows a cap that shrinks by this at each step, so a pass ends. */
  private static final double FADING = 0.7;

  /** The factor on all boxes after a step that failed, or once only a breach is left to mend. */
  private static final double RETREAT = 0.2;

  /** A gain below this share of J is not worth another step, and one below the next no pass. */
  private static final double SETTLED = 1e-7;

  private static final double CONVERGED = 1e-5;
  private static final int STEPS_IN_PASS = 40;

  /** The first box of each pass but the first, as a share of each real's range. */
  private static final double LATER_BOX = 0.1;

  /** The work of a step whose kinks need branching. */
  private static final double STEP_WORK = 1e9;

  private final MilpPlant plant;
  private final ModelSolver solver;
  private final double[] boxes;
  private final double[] moves;
  private double cap;

  private RealSteps(MilpPlant plant, ModelSolver solver, double box) {
    this.plant = plant;
    this.solver = solver;
    cap = box;
    boxes = new double[plant.first.realCount()];
    moves = new double[boxes.length];
    Arrays.fill(boxes, box);
  }

  /**
   * Passes from the widest box, for as long as they gain. The result says if the work ends them.
   */
  public static void converge(Run run, MilpPlant plant, Point leader, double work) {
    ModelSolver solver = new ModelSolver(run);
    Candidate best = Candidate.of(run, leader);
    for (double box = 1; ; box = LATER_BOX) {
      Candidate next =
          new RealSteps(plant, solver, box)
              .run(best, STEPS_IN_PASS, box < 1 ? CONVERGED : SETTLED, work);
      boolean isSpent = solver.work() > work;
      boolean isMinimum = !isSpent && !plant.elastic.prefers(next, best, CONVERGED);
      best = next;
      if (isMinimum || isSpent) {
        // Steps that gained nothing in their time say nothing about a control of another stage.
        if (isMinimum || !best.point().isSameAs(leader)) {
          run.gate().noteDescent(best.point(), isMinimum);
        }
        return;
      }
    }
  }

  /** Returns the best point of one pass, which ends when it is feasible and gains under a share. */
  static Candidate pass(
      MilpPlant plant, ModelSolver solver, Candidate from, double box, int steps, double share) {
    return new RealSteps(plant, solver, box).run(from, steps, share, Double.POSITIVE_INFINITY);
  }

  private Candidate run(Candidate from, int steps, double share, double work) {
    Candidate best = from;
    Candidate at = from;
    for (int step = 0; step < steps && solver.work() <= work; step++) {
      Optional<Outcome> outcome = plant.near(solver, at, real -> boxes[real]).map(this::step);
      Optional<Candidate> found = outcome.flatMap(Outcome::found);
      if (found.isEmpty()) {
        at = best;
        shrink(RETREAT);
        continue;
      }
      Candidate next = found.get();
      boolean isSettled =
          Math.abs(next.objective() - at.objective()) <= share * Math.abs(at.objective());
      best = plant.elastic.prefers(next, best, 0) ? next : best;
      boolean isStationary =
          at.isFeasible()
              && outcome.orElseThrow().answer().bound()
                  >= at.objective() - share * Math.abs(at.objective());
      boolean isMending =
          !next.isFeasible() && next.point().violation() < at.point().violation() * (1 - share);
      if (isStationary || (isSettled && !isMending)) {
        break;
      }
      adapt(at.decisions(), next.decisions());
      shrink(isSettled ? RETREAT : 1);
      at = next;
    }
    return best;
  }

  private Outcome step(PlantModel model) {
    double[] fixed = model.fixing(model.reference());
    Outcome within = solver.solvePart(model, model.milp, fixed, MilpSearch.whole(), STEP_WORK);
    return within.answer().values().isPresent()
        ? within
        : solver.solvePart(model, plant.elastic.milp(model), fixed, MilpSearch.whole(), STEP_WORK);
  }

  private void adapt(Decisions from, Decisions to) {
    cap *= FADING;
    for (int real = 0; real < boxes.length; real++) {
      double range = plant.first.range(real);
      double move = range > 0 ? (to.real(real) - from.real(real)) / range : 0;
      double wanted = move * moves[real] < 0 ? TURNED * Math.abs(move) : PUSHING * Math.abs(move);
      boxes[real] = Math.min(cap, Math.max(RESTING * boxes[real], wanted));
      moves[real] = move;
    }
  }

  private void shrink(double factor) {
    cap *= factor;
    Arrays.setAll(boxes, real -> factor * boxes[real]);
  }
}
