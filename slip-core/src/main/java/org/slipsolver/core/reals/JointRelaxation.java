package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Rules;
import org.slipsolver.core.Option;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.relaxation.Roundings;

/**
 * Minimises F over mixtures of the levels and over all reals at once, without TV and the switching
 * rules. It starts on a coarse grid where it can.
 */
public final class JointRelaxation {
  private static final int COARSE_CELLS = 50;

  /** The least number of starts while none ends within the constraints. */
  private static final int RETRIES = 4;

  /** A level with less than this share of an even weight gets no pulse. */
  private static final double LEAST_WEIGHT = 0.01;

  /** A cell of the coarse grid holds at most so many of the fine one. */
  private static final int MOST_MERGED = 8;

  /** Of the budget, for further starts. */
  private static final double SHARE = 0.15;

  /** The most steps from each start. */
  private static final int COARSE_GRADIENTS = 600;

  /**
   * The starts take these penalties in turn. A mild one lets a descent cross a region where the
   * constraints are broken, and a stiff one keeps it from getting lost there.
   */
  private static final double[] STIFFNESSES = {1, 30, 900, 27_000};

  /** Where the relaxation has ended: the reals, and each level's weight on each cell. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Mixed(JointPoint point, double[] weights) {}

  private final JointSearch search;
  private final JointModel model;
  private final int levels;

  public JointRelaxation(JointSearch search) {
    this.search = search;
    model = search.model;
    levels = model.space.levels().count();
  }

  /**
   * The best end of several starts, on the problem's grid; empty if none can be simulated. Even
   * weights come first, then the plan's control, and then random variables.
   */
  public Optional<Mixed> solve(JointControl start, int starts) {
    double[] nodes = model.coarseGrid(Math.max(COARSE_CELLS, model.space.cells() / MOST_MERGED));
    JointControl coarse = start.on(nodes);
    double[] even = new double[coarse.cells() * levels];
    Arrays.fill(even, 1.0 / levels);
    double limit = search.afterAtAnyEffort(SHARE);
    Mixed best = descend(coarse, even, STIFFNESSES[0], COARSE_GRADIENTS);
    for (int i = 1;
        i < STIFFNESSES.length * starts + levels
            && (!best.point().isFinite()
                || (i < (best.point().isFeasible() ? starts : Math.max(starts, RETRIES))
                    && model.work() < limit));
        i++) {
      JointControl plan = i == 1 ? coarse : RandomStretches.withRandomReals(search, coarse);
      int[] constant = new int[coarse.cells()];
      Arrays.fill(constant, i / 2 % levels);
      double[] weights =
          i > 1 && i % 2 == 0 ? even : Model.weightsOf(i == 1 ? plan.control() : constant, levels);
      Mixed end = descend(plan, weights, STIFFNESSES[i % STIFFNESSES.length], COARSE_GRADIENTS);
      best = end.point().improvesOn(best.point()) ? end : best;
    }
    double[] weights = new double[model.space.cells() * levels];
    for (int cell = 0, parent = 0; cell < model.space.cells(); cell++) {
      parent += nodes[parent + 1] <= model.grid[cell] ? 1 : 0;
      System.arraycopy(best.weights(), parent * levels, weights, cell * levels, levels);
    }
    return Optional.of(
            descend(
                best.point().plan().on(model.grid),
                weights,
                JointSearch.STIFFNESS,
                JointSearch.THOROUGH))
        .filter(end -> end.point().isFinite());
  }

  private Mixed descend(JointControl plan, double[] weights, double stiffness, int gradients) {
    Effort effort =
        new Effort(
            search.affordable(gradients),
            stiffness,
            JointSearch.PRECISION,
            Double.POSITIVE_INFINITY);
    JointProblem.Minimum end =
        new JointProblem(model, plan, new RelaxedLevels(model, plan, weights), List.of())
            .minimise(effort);
    return new Mixed(end.point(), Arrays.copyOf(end.x(), weights.length));
  }

  /** The relaxed reals, with each cell shared out among the levels by their weights. */
  public JointControl modulate(Mixed relaxed) {
    JointControl plan = relaxed.point().plan();
    DoubleStream.Builder ends = DoubleStream.builder().add(0);
    IntStream.Builder control = IntStream.builder();
    for (int cell = 0; cell < plan.cells(); cell++) {
      double[] weights = Arrays.copyOfRange(relaxed.weights(), cell * levels, (cell + 1) * levels);
      double least = LEAST_WEIGHT / levels;
      int[] used = IntStream.range(0, levels).filter(level -> weights[level] > least).toArray();
      double from = plan.shares()[cell];
      double to = plan.shares()[cell + 1];
      double sum = 0;
      for (int k = 0; k < used.length; k++) {
        sum += weights[used[k]];
        ends.add(k + 1 == used.length ? to : from + sum * (to - from));
        control.add(used[k]);
      }
    }
    return plan.on(ends.build().toArray()).withControl(control.build().toArray());
  }

  /** The relaxed reals with a rounded control, which keeps the rules if any on the grid does. */
  public JointControl round(Mixed relaxed, Rounding rounding) {
    JointControl plan = relaxed.point().plan();
    ControlSpace space = search.run.problem().at(model.reals(plan, false)).space();
    if (search.withinRules(plan).isEmpty()) {
      space = space.toBuilder().rules(Rules.none()).build();
    }

    return plan.withControl(
        Roundings.round(
            space,
            relaxed.weights(),
            rounding,
            search.run.option(Option.THETA),
            search.run.backends(),
            search.run.limits()));
  }
}
