package org.slipsolver.core.method;

import java.util.List;
import java.util.stream.Stream;
import org.slipsolver.api.Backend;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.milp.Clash;
import org.slipsolver.core.milp.MilpPlant;
import org.slipsolver.core.milp.WholeSolve;
import org.slipsolver.core.miqp.GlobalSolve;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.search.DefaultMethod;
import org.slipsolver.core.states.OneStateSolve;

/** The method {@code miqp}: a backend solves the whole problem. */
public final class MiqpMethod implements Algorithm {
  /** A proof is all that is asked for, so the recursion over one state may take long for it. */
  private static final double RECURSION_EFFORT = 20;

  /** For {@link java.util.ServiceLoader}. */
  public MiqpMethod() {}

  @Override
  public Method method() {
    return Method.MIQP;
  }

  @Override
  public List<? extends Backend> backends(Plugins plugins) {
    return Stream.<Backend>concat(plugins.miqpSolvers().stream(), plugins.milpSolvers().stream())
        .distinct()
        .toList();
  }

  @Override
  public StopReason solve(Run run) {
    if (!run.backends().isNamed()) {
      OneStateSolve.attempt(run, RECURSION_EFFORT);
    }
    if (run.gate().isProven()) {
      return StopReason.COMPLETED;
    }
    if (!isQuadratic(run)) {
      solveLinear(run);
      return DefaultMethod.completed(run);
    }
    QuadraticForm form = GlobalSolve.form(run.problem(), run.model());
    MiqpSolver solver = run.backends().forMiqp(posed(run, form, FirstPoint.require(run)));
    if (!startFromDefault(run)) {
      return StopReason.COMPLETED;
    }
    Miqp miqp = posed(run, form, run.best().orElseThrow());
    run.log().noteBackend(solver.id());
    GlobalSolve.solve(run, run.model().copy(), solver, miqp, run.limits());
    return StopReason.COMPLETED;
  }

  private static boolean isQuadratic(Run run) {
    return !run.problem().hasReals()
        && !run.model().isConstrained()
        && run.problem().space().listsAllLevels()
        && run.model().objective().quadraticForm().isPresent();
  }

  private static void solveLinear(Run run) {
    if (run.gate().isInfeasible()) {
      DefaultMethod.search(run);
      return;
    }
    FirstPoint.find(run);
    MilpPlant plant = MilpPlant.exact(run);
    if (!run.backends().isNamed()) { // A backend that is named works alone.
      DefaultMethod.search(run);
      if (run.gate().isProven() || run.gate().isInfeasible()) {
        return;
      }
    }
    WholeSolve.run(run, plant, run.best(), Double.POSITIVE_INFINITY);
    if (run.gate().isInfeasible()) {
      Clash.explain(run, plant);
    }
  }

  private static Miqp posed(Run run, QuadraticForm form, Point start) {
    return Miqp.of(run.model().space(), run.model().alpha(), form, start.control());
  }

  /**
   * Gives the run what the default method finds. False if the exact solve is not to follow: after a
   * proof, or until the run is resumed on the steps that this control needs.
   */
  private static boolean startFromDefault(Run run) {
    if (run.backends().isNamed()) { // Only the backend that is named gives the bound and the proof.
      run.withAnyBackend()
          .solveNested(run.problem(), run.best().orElseThrow().control(), DefaultMethod::search)
          .ifPresent(found -> run.as("auto", 0).offerAt(found.control(), found.reals()));
    } else {
      DefaultMethod.search(run);
    }
    return !run.limits().shouldStop()
        && (run.resumedFrom().isPresent()
            || run.model().objective().refined(run.values(run.best().orElseThrow())).isEmpty());
  }
}
