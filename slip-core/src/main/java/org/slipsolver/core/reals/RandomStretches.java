package org.slipsolver.core.reals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.slipsolver.api.Unknown;

/**
 * Optimises the times of a few random stretches, many times over and on a coarse grid. That finds
 * optima which lie far from the relaxation's, as those of the least time often do.
 */
public final class RandomStretches {
  private static final int STARTS = 400;
  private static final int COARSE_CELLS = 24;
  static final int MOST_STRETCHES = 10;
  private static final int REDRAWS = 8;

  /** How many of the best ends are optimised on the problem's grid. */
  private static final int KEPT = 4;

  /** Each start gets a short and rough descent, with one of these penalties. */
  private static final int GRADIENTS = 300;

  private static final double PRECISION = 1e-8;

  private static final double[] STIFFNESSES = {1, 10, 100, 1000};

  /** Ends whose J differ by less than so many times its noise are taken for the same. */
  private static final double DISTINCT = 100;

  /** The finer grid seldom gains this share of J, so an end that lags by more is not worth it. */
  private static final double LAG = 0.02;

  /** One start in so many keeps the best plan's reals. */
  private static final int KEEPS_REALS = 4;

  private final JointSearch search;
  private final JointModel model;
  private final SplittableRandom random;

  public RandomStretches(JointSearch search) {
    this.search = search;
    model = search.model;
    random = search.random;
  }

  /** The best ends that differ in J, from starts that use a share of the budget. */
  public List<JointControl> best(double share, double effort) {
    double limit = search.after(share);
    List<JointPoint> ends = new ArrayList<>();
    for (int i = 0; i < STARTS * effort && model.work() < limit; i++) {
      Effort brief =
          new Effort(
              search.affordable(GRADIENTS),
              STIFFNESSES[random.nextInt(STIFFNESSES.length)],
              PRECISION,
              Double.POSITIVE_INFINITY);
      JointPoint end = search.times.travel(drawWithinRules(), COARSE_CELLS, brief);
      if (end.isFinite() && mayLead(end)) {
        ends.add(end);
      }
    }
    ends.sort(JointPoint.BEST_FIRST);
    List<JointPoint> kept = new ArrayList<>();
    for (JointPoint end : ends) {
      if (kept.size() < KEPT
          && kept.stream()
              .allMatch(
                  other ->
                      Math.abs(other.objective() - end.objective())
                          > DISTINCT * other.score().noise())) {
        kept.add(end);
      }
    }
    return kept.stream().map(JointPoint::plan).toList();
  }

  private boolean mayLead(JointPoint end) {
    JointPoint best = search.best();
    return !best.isFeasible()
        || (end.isFeasible()
            && end.objective() < best.objective() + LAG * Math.abs(best.objective()));
  }

  /** Rules may need many stretches, or an end near its bound, so later draws have those. */
  private JointControl drawWithinRules() {
    JointControl plan = draw(MOST_STRETCHES);
    for (int i = 1; i <= REDRAWS && !canKeepRules(plan); i++) {
      plan = draw(MOST_STRETCHES + i * i);
      if (model.freeEnd && random.nextBoolean()) {
        plan =
            plan.withVariables(
                model.variables.stream()
                    .mapToDouble(unknown -> random.nextBoolean() ? unknown.min() : unknown.max())
                    .toArray());
      }
    }
    return plan;
  }

  private boolean canKeepRules(JointControl plan) {
    return !model.space.hasRules() || new TimeRules(model, plan).repaired().isPresent();
  }

  private JointControl draw(int mostStretches) {
    int count = model.space.levels().count();
    int[] control = new int[count == 1 ? 1 : 2 + random.nextInt(mostStretches - 1)];
    control[0] = random.nextInt(count);
    for (int i = 1; i < control.length; i++) {
      control[i] = (control[i - 1] + 1 + random.nextInt(count - 1)) % count;
    }
    double[] shares =
        DoubleStream.concat(DoubleStream.of(0, 1), random.doubles(control.length - 1))
            .sorted()
            .toArray();
    JointControl best = search.best().plan().on(shares);
    JointControl plan =
        new JointControl(
            control, shares, best.continuous(), best.variables(), new double[0], best.perCell());
    return random.nextInt(KEEPS_REALS) == 0 ? plan : withRandomReals(search, plan);
  }

  /** The same control with random variables, and each continuous control at a random constant. */
  public static JointControl withRandomReals(JointSearch search, JointControl plan) {
    double[] constants = draw(search.model.continuous, search.random);
    double[] continuous = new double[plan.continuous().length];
    for (int i = 0; i < continuous.length; i++) {
      continuous[i] = constants[i % constants.length];
    }
    return new JointControl(
        plan.control(),
        plan.shares(),
        continuous,
        draw(search.model.variables, search.random),
        new double[0],
        plan.perCell());
  }

  /** Half of the values lie anywhere within the bounds, and half of them nearer to the start. */
  private static double[] draw(List<Unknown> unknowns, SplittableRandom random) {
    double[] values = new double[unknowns.size()];
    for (int i = 0; i < values.length; i++) {
      Unknown unknown = unknowns.get(i);
      double anywhere = unknown.min() + random.nextDouble() * (unknown.max() - unknown.min());
      values[i] =
          random.nextBoolean()
              ? anywhere
              : anywhere + (unknown.start() - anywhere) * (1 - Math.pow(random.nextDouble(), 3));
    }
    return values;
  }
}
