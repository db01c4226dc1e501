package org.slipsolver.core.miqp;

import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.Problem;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;

/** A backend solves the whole problem as a mixed-integer quadratic program. */
public final class GlobalSolve {
  private GlobalSolve() {}

  /** Solves the problem on its own mesh, and passes all that the backend finds through the gate. */
  public static Answer solve(Run run, Model model, MiqpSolver solver, Miqp miqp, Limits limits) {
    FormPrecision precision = new FormPrecision(miqp);
    Model own = model.copy();
    Consumer<Answer> report = answer -> report(run, own, solver, answer, precision);
    // A backend may call an answer optimal before it returns; only its last word ends the run.
    Consumer<Answer> progress =
        answer -> report.accept(Answer.feasible(answer.control(), answer.bound()));
    Answer answer = Backends.call(solver, () -> solver.solve(miqp, limits, progress));
    report.accept(answer);
    return answer;
  }

  private static void report(
      Run run, Model model, MiqpSolver solver, Answer answer, FormPrecision precision) {
    Point point = model.evaluatePastLimits(Backends.control(solver, answer, model.space()));
    Claim claim = precision.claim(solver, answer, point.objective());
    boolean improved = run.offer(model, point);
    if (!precision.proves(answer, point.objective())) {
      run.offerBound(claim);
      if (answer.isOptimal()) {
        run.log()
            .warn(
                "nothing is proven optimal: the terms of the quadratic fit are so much larger than J that rounding hides the differences between controls");
      }
    } else if (run.offerProof(point, claim)) {
      run.log().noteBackend(solver.id());
    } else if (!point.isFinite()) {
      run.log()
          .warn(
              "the fit rejects the control that minimises its quadratic form, so nothing is proven optimal");
    }
    if (point.isFinite()) {
      run.record(model, point, improved);
    }
  }

  public static QuadraticForm form(Problem problem, Model model) {
    if (!problem.space().listsAllLevels()) {
      throw new BadInputException(
          "an MIQP cannot hold the many devices of "
              + problem.name()
              + "; use the method auto or slip");
    }
    if (model.isConstrained() || problem.hasReals()) {
      throw new BadInputException(
          "an MIQP (the method miqp, or a certificate) cannot hold the "
              + (model.isConstrained() ? "constraints" : "real unknowns")
              + " of "
              + problem.name()
              + "; use the method auto or slip");
    }
    return model
        .objective()
        .quadraticForm()
        .orElseThrow(
            () ->
                new BadInputException(
                    "an MIQP needs a quadratic fit, and "
                        + problem.name()
                        + " offers none; use the method auto or slip"));
  }
}
