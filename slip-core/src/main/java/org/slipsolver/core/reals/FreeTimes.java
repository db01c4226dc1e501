package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Optimises the times of a plan's switches together with its other reals. Stretches may vanish. */
final class FreeTimes {
  private static final int JOURNEYS = 4;
  private static final int CROSSINGS = 12;

  private final JointModel model;

  FreeTimes(JointModel model) {
    this.model = model;
  }

  /** Lets the switches travel, and then finishes on the grid's nodes and their own. */
  JointPoint optimise(JointControl plan, Effort effort) {
    JointPoint far = travel(plan, model.space.cells(), effort);
    return far.isFinite() && far.objective() < effort.cutoff()
        ? finish(far.plan(), effort)
        : JointPoint.rejected(plan);
  }

  /** Moves the switches freely, on about this many cells that ride along. */
  JointPoint travel(JointControl start, int cells, Effort effort) {
    JointPoint trial = JointPoint.rejected(start);
    JointControl plan = start;
    double limit = limit(effort);
    for (int round = 0; round < JOURNEYS && model.work() < limit; round++) {
      Optional<double[]> times = new TimeRules(model, plan).repaired();
      if (times.isEmpty()) {
        break;
      }
      JointControl divided = plan.divided(times.get(), cells);
      trial = descend(divided, false, effort);
      plan = withoutVanished(trial.plan());
      // Again if stretches have gone, or if cells have grown so that constraints are checked
      // rarely.
      if (!trial.isFinite()
          || (Arrays.equals(plan.levels(), trial.plan().levels())
              && (widest(plan) < 2.0 / cells || model.perCell + model.continuous.size() == 0))) {
        break;
      }
    }
    return trial;
  }

  /**
   * Moves each switch within its cell of the grid. One that reaches a node is tried on the other
   * side, for as long as that gains. The result keeps the rules, or is rejected.
   */
  JointPoint finish(JointControl start, Effort effort) {
    JointControl plan = withoutVanished(start);
    JointPoint best = settled(plan, 0);
    double limit = limit(effort);
    for (int round = 0, idle = 0; round < CROSSINGS && idle < 2 && model.work() < limit; round++) {
      JointControl crossed = plan.over(model.grid, plan.times(), true);
      JointPoint trial =
          descend(
              crossed,
              true,
              new Effort(
                  effort.gradients(),
                  effort.stiffness(),
                  effort.precision(),
                  Double.POSITIVE_INFINITY));
      plan = withoutVanished(trial.plan());
      JointPoint onNodes = settled(plan, trial.score().noise()).after(trial);
      idle = onNodes.improvesOn(best) ? 0 : idle + 1;
      best = best.improvesOn(onNodes) ? best : onNodes;
      if (!trial.isFinite()
          || (Arrays.equals(plan.levels(), trial.plan().levels()) && !touchesNode(plan))) {
        break;
      }
    }
    return best;
  }

  /** No further round begins once the rounds have done this much work. */
  private double limit(Effort effort) {
    return model.work() + effort.gradients() * model.gradientWork();
  }

  private JointPoint descend(JointControl plan, boolean confined, Effort effort) {
    TimeRules rules = new TimeRules(model, plan);
    return new JointProblem(model, plan, new MovingSwitches(plan, rules, confined), rules.rows())
        .minimise(effort)
        .point();
  }

  /** The plan as a result has it: within the rules, on the grid's nodes and its switches. */
  private JointPoint settled(JointControl plan, double noise) {
    return new TimeRules(model, plan)
        .repaired()
        .map(times -> plan.over(model.grid, times, false))
        .filter(model::keepsRules)
        .map(onNodes -> JointProblem.evaluate(model, onNodes, noise))
        .orElse(JointPoint.rejected(plan));
  }

  /** The plan itself if no stretch has vanished that the rules can do without. */
  private JointControl withoutVanished(JointControl plan) {
    double[] times = plan.times();
    int[] levels = plan.levels();
    JointControl kept = plan;
    for (int i = 0; i < levels.length; i++) {
      if (times[i + 1] - times[i] <= 2 * TimeRules.SHORTEST) {
        int neighbour =
            Arrays.binarySearch(plan.shares(), i > 0 ? times[i] : firstLongStart(times))
                - (i > 0 ? 1 : 0);
        JointControl without = kept.painted(kept.control()[neighbour], times[i], times[i + 1]);
        kept =
            !model.space.hasRules() || new TimeRules(model, without).repaired().isPresent()
                ? without
                : kept;
      }
    }
    return kept;
  }

  private static double firstLongStart(double[] times) {
    int i = 0;
    while (times[i + 1] - times[i] <= 2 * TimeRules.SHORTEST) {
      i++;
    }
    return times[i];
  }

  private boolean touchesNode(JointControl plan) {
    double[] times = plan.times();
    return IntStream.range(1, times.length - 1)
        .anyMatch(
            i ->
                Math.abs(times[i] - model.grid[JointControl.nearest(model.grid, times[i])])
                    <= JointControl.NEAR);
  }

  private static double widest(JointControl plan) {
    return IntStream.range(0, plan.cells()).mapToDouble(plan::width).max().orElseThrow();
  }
}
