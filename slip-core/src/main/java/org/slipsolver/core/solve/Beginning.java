package org.slipsolver.core.solve;

import java.util.List;
import java.util.function.Function;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Option;
import org.slipsolver.core.Start;
import org.slipsolver.core.rules.NearestControl;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;

/** Opens a run at the start that the options ask for, or at the nearest that keeps the rules. */
final class Beginning {
  private final Problem problem;
  private final Run.Context context;
  private final Start start;

  private Beginning(Problem problem, Run.Context context) {
    this.problem = problem;
    this.context = context;
    start = context.options().get(Option.START);
  }

  static Run of(Problem problem, Run.Context context) {
    return new Beginning(problem, context).run();
  }

  private Run run() {
    ControlSpace space = (start.reals().isEmpty() ? problem : problem.at(start.reals())).space();
    long seed = context.options().get(Option.SEED);
    int[] control = start.control(space, seed);
    if (!space.keepsRules(control)) {
      tellOf(space.brokenRules(control).get(0));
    }
    if (!space.hasDevices()) {
      return new Run(problem, context, withinRules(space, control));
    }
    double[] values = space.levels().values(control);
    int count = space.declaredDevices().size();
    for (int k = 0; k < count; k++) {
      ControlSpace one =
          ControlSpace.ofDevices(space.mesh(), List.of(space.declaredDevices().get(k)));
      double[] own = new double[control.length];
      for (int cell = 0; cell < own.length; cell++) {
        own[cell] = values[cell * count + k];
      }
      boolean draws = start.equals(Start.random()) && !space.listsAllLevels();
      own =
          one.levels()
              .values(withinRules(one, draws ? start.control(one, seed + k) : one.control(own)));
      for (int cell = 0; cell < own.length; cell++) {
        values[cell * count + k] = own[cell];
      }
    }
    // The run's own model must list the start's combinations.
    Problem listed = Run.listing(problem, space.listing(values, start.reals()));
    return new Run(listed, context, space.control(values));
  }

  private void tellOf(String broken) {
    if (start.reals().nodes().isPresent()) {
      throw new BadInputException(
          "a start with free switching times must keep the rules, but breaks " + broken);
    }
    if (FirstPoint.isGiven(start)) {
      context
          .log()
          .warn(
              "the start is replaced by the nearest control that keeps the rules, as it breaks "
                  + broken);
    }
  }

  private int[] withinRules(ControlSpace space, int[] control) {
    Function<ControlSpace, IntegerSubproblemSolver> backends = context.backends().any()::forPrices;
    // Rules that clash on the grid may still be kept off it.
    return problem.hasReals() && problem.space().listsAllLevels()
        ? NearestControl.ifAny(space, control, backends, context.limits()).orElse(control)
        : NearestControl.to(space, control, backends, context.limits());
  }
}
