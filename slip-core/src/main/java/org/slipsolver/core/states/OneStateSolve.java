package org.slipsolver.core.states;

import java.util.Optional;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;

/**
 * The optimum of a plant with one state and a {@link Shape}, by a backward recursion. The cost to
 * go from the start bounds every control that keeps the constraints within their tolerance, and a
 * beam of exact states follows it to a control that meets that bound.
 */
public final class OneStateSolve {
  /** For an effort of 1: about the work of the search that a proof spares. */
  private static final double WORK = 3e9;

  private static final double PIECES = 1e7;

  /** The curves leave the rest of the heap to the caller. */
  private static final double HEAP_SHARE = 0.25;

  /** One way would do, but for a state that rounding puts on the wrong side of a border. */
  private static final int WAYS = 8;

  private OneStateSolve() {}

  /**
   * Gives the run's gate a proof of the optimum, or that no control keeps the constraints; or less,
   * down to nothing if the problem is of another kind or the curves grow too large.
   */
  public static void attempt(Run run, double effort) {
    if (!run.problem().hasReals() && run.model().space().listsAllLevels()) {
      Plant.of(run.model().copy())
          .filter(plant -> plant.states() == 1 && plant.dynamics().shape() != Shape.GENERAL)
          .ifPresent(plant -> solve(run, plant, effort));
    }
  }

  private static void solve(Run run, Plant plant, double effort) {
    Model model = plant.model();
    double fitting = HEAP_SHARE * Runtime.getRuntime().maxMemory() / CostCurve.BYTES_PER_PIECE;
    Optional<ExactCostToGo> found =
        model.call(
            "dynamics",
            () -> ExactCostToGo.of(plant, effort * WORK, Math.min(effort * PIECES, fitting)));
    if (found.isEmpty()) {
      return;
    }
    ExactCostToGo ahead = found.get();
    double least = ahead.at(0, 0, plant.initial());
    if (least == Double.POSITIVE_INFINITY) {
      run.gate().proveInfeasible();
      return;
    }
    Claim claim =
        new Claim(
            "the recursion over the state, which trusts the shape that the plant declares,",
            least - OneStateStep.NOISE * ahead.magnitude(),
            ahead.magnitude());
    Optional<Point> best =
        model
            .call("dynamics", () -> new Beam(plant, ahead, WAYS).search())
            .map(model::evaluatePastLimits)
            .filter(Point::isFinite);
    if (best.isEmpty()) {
      run.offerBound(claim);
      return;
    }
    Point point = best.get();
    boolean improved = run.offer(model, point);
    // A control below the bound shows that the simulation does not keep the shape closely enough.
    if (point.objective() > claim.bound() + claim.slack() || !point.keepsConstraints()) {
      run.offerBound(claim);
    } else if (point.objective() >= claim.bound() - claim.slack()) {
      run.offerProof(point, claim);
    }
    run.record(model, point, improved);
  }
}
