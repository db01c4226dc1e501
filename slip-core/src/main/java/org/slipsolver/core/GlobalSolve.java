package org.slipsolver.core;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.QuadraticForm;

/** The method {@code miqp}, and the same solve within a ball. */
final class GlobalSolve {
  private GlobalSolve() {}

  static StopReason solve(Run run) {
    QuadraticForm form = form(run);
    Miqp miqp = Miqp.of(run.model().space(), run.model().alpha(), form, run.start().control());
    MiqpSolver solver = Backends.forMiqp(run.options(), miqp);
    run.noteBackend(solver);
    return solve(run, solver, miqp, run.limits()) ? StopReason.PROVEN : StopReason.COMPLETED;
  }

  /** Solves the run's problem, reporting incumbents and bounds to it. True if proven optimal. */
  private static boolean solve(Run run, MiqpSolver solver, Miqp miqp, Limits limits) {
    Model model = run.model().copy();
    Consumer<Answer> report =
        answer -> {
          Point point = model.evaluatePastLimits(Backends.control(solver, answer, miqp.space()));
          boolean improved = run.offer(model, point);
          run.offerBound(answer.isOptimal() ? point.objective() : answer.bound());
          run.log(run.entry("miqp", model, point, improved));
        };
    Answer answer = Backends.call(solver, () -> solver.solve(miqp, limits, report));
    report.accept(answer);
    return answer.isOptimal();
  }

  /** The answer of the best solver that keeps to a work limit, if one takes the problem. */
  static Optional<Answer> withinWork(Run run, Miqp miqp, Limits limits) {
    return Backends.countingWork(run.options(), miqp).map(solver -> answer(solver, miqp, limits));
  }

  /** A solver's final answer, whose control has been checked. */
  private static Answer answer(MiqpSolver solver, Miqp miqp, Limits limits) {
    Answer answer = Backends.call(solver, () -> solver.solve(miqp, limits, progress -> {}));
    Backends.control(solver, answer, miqp.space());
    return answer;
  }

  static LocalCertificate certify(Run run, int[] control, int cells) {
    Model model = run.model();
    double radius = cells * new Radii(model.space()).oneCell();
    Miqp miqp = Miqp.of(model.space(), model.alpha(), form(run), control).withinBall(radius);
    Answer answer = answer(Backends.forMiqp(run.options(), miqp), miqp, run.limits());
    double objective = model.evaluatePastLimits(control).objective();
    double best = Math.min(objective, model.evaluatePastLimits(answer.control()).objective());
    return new Certificate(
        radius, objective, best, answer.isOptimal() ? best : Math.min(best, answer.bound()));
  }

  private static QuadraticForm form(Run run) {
    return run.model()
        .objective()
        .quadraticForm()
        .orElseThrow(
            () ->
                new BadInputException(
                    "an MIQP needs a quadratic fit, and "
                        + run.problem().name()
                        + " offers none; use the method auto or slip"));
  }

  private record Certificate(
      double radius, double objective, double bestObjective, double lowerBound)
      implements LocalCertificate {}
}
