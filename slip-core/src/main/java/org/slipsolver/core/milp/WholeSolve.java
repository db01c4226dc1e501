package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;

/** Solves an exact model whole, for a proof, a bound, or the news that no control exists. */
public final class WholeSolve {
  /** Where the limits can be kept only within their tolerance, this much of it is used. */
  private static final double TOLERATED = 0.9;

  /** The log gets the bound again when the nodes have grown by this factor. */
  private static final double REPORTED_GROWTH = 1.1;

  private final PlantModel model;
  private final ModelSolver solver;
  private final Run run;
  private Optional<Candidate> best;
  private double value = Double.POSITIVE_INFINITY;
  private long reportedNodes = -1;

  private WholeSolve(Run run, MilpPlant plant, Optional<Point> leader) {
    this.run = run;
    model = plant.first;
    solver = new ModelSolver(run);
    best = leader.filter(Point::keepsConstraints).map(point -> Candidate.of(run, point));
  }

  /**
   * Starts from the leader if that keeps the limits. A linear program is solved to its end; any
   * other is left alone if its root would take all the work.
   */
  public static void run(Run run, MilpPlant plant, Optional<Point> leader, double work) {
    if (!plant.hasIntegers()) {
      new WholeSolve(run, plant, Optional.empty()).solve(Double.POSITIVE_INFINITY);
    } else if (ModelSolver.relaxationWork(plant.first.milp) <= work) {
      new WholeSolve(run, plant, leader).solve(work);
    }
  }

  private void solve(double work) {
    if (search(model.milp, work) && model.followsReals) {
      double tolerance = run.model().constraints().tolerance();
      if (search(model.eased(TOLERATED * tolerance), work)
          && Clash.isInfeasible(solver, model.eased(tolerance), work)) {
        run.gate().proveInfeasible();
      }
    }
  }

  /** True if the model has no point. */
  private boolean search(Milp milp, double work) {
    MilpSearch search =
        best.map(from -> MilpSearch.whole().from(model.columnsAt(from.decisions())))
            .orElse(MilpSearch.whole());
    double gap = Math.max(ModelSolver.GAP, run.limits().gap());
    MilpAnswer answer = solver.solve(milp, search, gap, work, this::report);
    if (answer.bound() == Double.POSITIVE_INFINITY) {
      if (!model.followsReals && best.isEmpty()) {
        run.gate().proveInfeasible();
      }
      return best.isEmpty();
    }
    report(answer);
    if (answer.isFinished() && answer.values().isPresent() && !proves(answer)) {
      mend(milp, answer, work);
      proves(answer);
    }
    return false;
  }

  private void report(MilpAnswer answer) {
    if (Double.isFinite(answer.bound())) {
      run.offerBound(solver.claim(model, answer.bound()));
    }
    Optional<double[]> better = answer.values().filter(x -> model.milp.value(x) < value);
    if (better.isPresent()) {
      value = model.milp.value(better.get());
      solver.offer(model.decisions(better.get())).ifPresent(this::keep);
    } else if (answer.nodes() > REPORTED_GROWTH * reportedNodes) {
      reportedNodes = answer.nodes();
      best.ifPresent(known -> run.record(run.model(), known.point(), false));
    }
  }

  private void keep(Candidate found) {
    if (found.isFeasible()
        && best.map(known -> found.objective() <= known.objective()).orElse(true)) {
      best = Optional.of(found);
    }
  }

  /**
   * A solver's point may lean on its tolerances. With its integers made whole the reals are solved
   * for again; if a limit is broken even then, all columns are, within tighter limits.
   */
  private void mend(Milp milp, MilpAnswer answer, double work) {
    double[] x = answer.values().orElseThrow();
    double[] fixed = new double[x.length];
    Arrays.setAll(fixed, j -> milp.columns().get(j).isInteger() ? Math.rint(x[j]) : Double.NaN);
    ModelSolver.Outcome whole = solver.solvePart(model, milp, fixed, MilpSearch.whole(), work);
    solver.corrected(model, milp, new double[0], whole, work).ifPresent(this::keep);
  }

  private boolean proves(MilpAnswer answer) {
    Claim claim = solver.claim(model, answer.bound());
    return best.filter(found -> found.objective() <= claim.bound() + claim.slack())
        .map(found -> run.offerProof(found.point(), claim))
        .orElse(false);
  }
}
