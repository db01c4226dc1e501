package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.Option;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.relaxation.Relaxation;
import org.slipsolver.core.relaxation.Relaxed;
import org.slipsolver.core.relaxation.Roundings;
import org.slipsolver.core.relaxation.SumUpRounding;
import org.slipsolver.core.run.Run;

/** Solves the relaxation, and rounds it in both ways that the method {@code round} has. */
final class RoundedStarts extends Stage.Leaving<RoundedStarts.Relaxations> {

  private static final double WORK = 7e8;
  private static final double POLISH_WORK = 3e7;
  private static final int SCARP_LEVELS = 12;
  private static final int TIGHTENINGS = 6;
  private static final int LEAST_STEPS = 30;

  /**
   * Over a long horizon nothing else finds the valley, so the relaxation gets so many steps at
   * least.
   */
  private static final int LONG_STEPS = 200;

  private static final int LONG_CONSTRAINED_STEPS = 800;

  /**
   * The relaxation, and the same with its limits moved inwards by as much as rounding breaks them.
   */
  record Relaxations(Relaxed plain, Optional<Relaxed> tightened) {}

  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public boolean suits(Search search) {
    return search.isSequential()
        && search.effort() > 0
        && Relaxation.takes(search.run().model())
        && search.explores();
  }

  @Override
  Optional<Relaxations> find(Search search) {
    Model model = search.budgets().relaxationMesh();
    Run run = search.run();
    Relaxation relaxation = new Relaxation(model);
    double affordable = search.budgets().forEvaluations(WORK) / relaxation.stepWork();
    boolean isLong = search.hasDynamics() && model.space().cells() > Budgets.CHEAP_CELLS;
    double needed =
        isLong
            ? Math.min(1, search.effort())
                * (model.isConstrained() ? LONG_CONSTRAINED_STEPS : LONG_STEPS)
            : 0;
    long steps = (long) Math.min(Relaxation.STEPS, Math.max(affordable, needed));
    if (steps < LEAST_STEPS) {
      return Optional.empty();
    }
    // The random starts of other stages get too few steps to meet constraints.
    Relaxed relaxed =
        relaxation.minimiseWidely(
            steps,
            model.isConstrained() ? (long) affordable : 0,
            model.link().fromFinest(run.start()),
            new SplittableRandom(run.option(Option.SEED)));
    if (Double.isInfinite(relaxed.fit())) {
      return Optional.empty();
    }
    Set<List<Integer>> seen = new HashSet<>();
    for (int[] control : roundings(run, model, relaxed)) {
      if (seen.add(Arrays.stream(control).boxed().toList())) {
        search.polish(control, search.budgets().forEvaluations(POLISH_WORK));
      }
    }
    return Optional.of(
        new Relaxations(
            relaxed,
            model.isConstrained()
                ? tighten(search, model, relaxation, relaxed, steps)
                : Optional.empty()));
  }

  /** SCARP's states multiply with the levels. */
  private static List<int[]> roundings(Run run, Model model, Relaxed relaxed) {
    ControlSpace space = model.space();
    List<int[]> controls = new ArrayList<>();
    try {
      for (Rounding rounding : List.of(Rounding.SUR, Rounding.SCARP)) {
        if (rounding == Rounding.SUR || space.levels().count() <= SCARP_LEVELS) {
          controls.add(
              Roundings.round(space, relaxed.weights(), rounding, 1, run.backends(), run.limits()));
        }
      }
    } catch (BadInputException beyondScarp) {
      // The roundings so far must do.
    }
    return controls;
  }

  /**
   * A beam needs the limits tightened once. Without one, that goes on until rounding keeps them.
   */
  private static Optional<Relaxed> tighten(
      Search search, Model model, Relaxation relaxation, Relaxed first, long steps) {
    int[] rounded = SumUpRounding.round(model.space(), first.weights());
    for (int round = 0; round < TIGHTENINGS; round++) {
      Point point = model.evaluate(rounded);
      if (!point.isFinite() || point.keepsConstraints()) {
        break;
      }
      if (search.hasDynamics()) {
        return Optional.of(relaxation.tighten(steps / 2, point));
      }
      rounded =
          SumUpRounding.round(
              model.space(), relaxation.tighten(steps / TIGHTENINGS, point).weights());
      search.polish(rounded, search.budgets().forEvaluations(POLISH_WORK));
    }
    return Optional.empty();
  }
}
