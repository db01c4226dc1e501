package org.slipsolver.core.relaxation;

import org.slipsolver.core.Option;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.run.Run;

/**
 * Solves the relaxation without total variation, then rounds. While the rounded control breaks a
 * constraint, it tightens that in the relaxation and rounds again.
 */
public final class RelaxAndRound {
  private static final int TIGHTENINGS = 12;

  private RelaxAndRound() {}

  public static StopReason solve(Run run) {
    Model model = run.model();

    if (run.option(Option.ROUNDING) == Rounding.SCARP) {
      Scarp.requireChain(model.space());
    }
    Relaxation relaxation = new Relaxation(model);
    Point start = model.evaluatePastLimits(run.start());
    Relaxed relaxed = relaxation.minimise(Relaxation.STEPS, start.control());
    Point point = round(run, relaxed, start);
    if (!point.isFinite()) {
      throw new SolveException(
          "the fit of the rounded control is infinite: "
              + model.whyRejected(point.control())
              + "; use the method auto");
    }
    offer(run, point);
    for (int i = 0;
        i < TIGHTENINGS
            && !point.keepsConstraints()
            && point.isFinite()
            && !run.limits().shouldStop();
        i++) {
      point = round(run, relaxation.tighten(Relaxation.STEPS / TIGHTENINGS, point), start);
      offer(run, point);
    }
    report(run, relaxed, run.best().orElseThrow());
    return StopReason.COMPLETED;
  }

  private static void offer(Run run, Point point) {
    if (run.offer(run.model(), point)) {
      run.record(run.model(), point, true);
    }
  }

  /** The relaxed fit looks like a lower bound, so the user must hear when it is none. */
  private static void report(Run run, Relaxed relaxed, Point rounded) {
    if (Double.isFinite(relaxed.fit())) {
      run.log().noteRelaxedFit(relaxed.fit());
      if (rounded.keepsConstraints()
          && rounded.fit() < relaxed.fit() - 1e-9 * Math.abs(relaxed.fit())) {
        run.log()
            .warn(
                "the relaxed fit lies above that of the rounded control, so the relaxation has not found its minimum");
      } else if (!relaxed.converged()) {
        run.log()
            .warn(
                "the relaxation stopped short of a minimum, as it does at a kink of the fit or at a limit, so a control may have a lower fit than the relaxed fit");
      }
    }
  }

  /**
   * At a limit, the start stands in: an unfinished relaxation can round to something worse, and an
   * objective that has been interrupted answers no more.
   */
  private static Point round(Run run, Relaxed relaxed, Point start) {
    int[] control =
        Roundings.round(
            run.model().space(),
            relaxed.weights(),
            run.option(Option.ROUNDING),
            run.option(Option.THETA),
            run.backends(),
            run.limits());
    try {
      Point point = run.wasInterrupted() ? start : run.model().evaluatePastLimits(control);
      return run.limits().shouldStop() && start.beats(point) ? start : point;
    } catch (Stopped e) {
      return start;
    }
  }
}
