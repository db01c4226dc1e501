package org.slipsolver.core;

import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;

/** The method {@code round}: solves the relaxation without total variation, then rounds. */
final class RelaxAndRound {
  private static final int STEPS = 5000;

  private RelaxAndRound() {}

  static StopReason solve(Run run) {
    Model model = run.model();
    if (!model.objective().acceptsRelaxedControls()) {
      throw new BadInputException(
          "the method round needs controls between the levels, which "
              + run.problem().name()
              + " does not take");
    }
    ControlSpace space = model.space();
    boolean scarp = run.options().rounding == Rounding.SCARP;
    if (scarp) {
      Scarp.requireChain(space);
    }
    Relaxation relaxation = new Relaxation(model);
    Point start = model.evaluatePastLimits(run.options().start.control(space, run.options().seed));
    double[] weights = relaxation.minimise(STEPS, run.limits());
    if (Double.isFinite(relaxation.fit())) {
      run.noteRelaxedFit(relaxation.fit());
    }
    int[] control =
        scarp
            ? Scarp.round(space, weights, run.options().theta, run.limits())
            : SumUpRounding.round(space, weights);
    Point point = evaluate(run, control, start);
    if (run.limits().shouldStop() && start.objective() < point.objective()) {
      // An unfinished relaxation can round to something worse than the start.
      point = start;
    }
    if (!run.offer(model, point)) {
      throw new SolveException(
          "the fit of the rounded control is infinite: the simulation blows up");
    }
    run.log(run.entry("round", model, point, true));
    return StopReason.COMPLETED;
  }

  /** An objective that a limit has interrupted answers no more, which leaves only the start. */
  private static Point evaluate(Run run, int[] control, Point start) {
    try {
      return run.wasInterrupted() ? start : run.model().evaluatePastLimits(control);
    } catch (Stopped e) {
      return start;
    }
  }
}
