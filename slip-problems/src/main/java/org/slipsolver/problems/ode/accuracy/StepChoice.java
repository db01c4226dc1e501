package org.slipsolver.problems.ode.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Levels;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;

/**
 * Chooses the longest steps that are accurate: at first for a few trial controls, and then for a
 * result. Errors are multiples of what {@link Accuracy} allows.
 */
public final class StepChoice {
  public static final int MAX_IMPLICIT_STATES = 200;

  /** An error up to this is not worth a warning. */
  static final double BEARABLE = 10;

  /** An error up to this shows that the steps are stable and resolve the motion. */
  private static final double ROUGH = 1000;

  /** Trials end after so many cells. */
  private static final int TRIAL_CELLS = 4096;

  private static final int FEWEST_CELLS = 16;

  /** The steps for a system that can blow up, which very long ones would hide. */
  private static final int BLOW_UP_STEPS = 1024;

  private final Equations equations;
  private final Steps steps;
  private final Point point;

  /** Steps stay as long as these or get shorter. The point gives the nodes and real unknowns. */
  public StepChoice(Equations equations, Steps steps, Point point) {
    this.equations = equations;
    this.steps = steps;
    this.point = point;
  }

  /**
   * The longest steps at which every trial is roughly right and half of them are accurate. They may
   * be longer than a cell, which coarser meshes use.
   */
  public Steps first() {
    double[] nodes = point.nodes();
    List<Point> trials = trials(nodes);
    double[] errors = new double[trials.size()];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    Steps chosen = steps;
    for (Steps tried : ladder(1)) {
      long before = unsettled(errors);
      for (int i = 0; i < errors.length; i++) {
        errors[i] = errors[i] <= 1 ? errors[i] : trialError(tried, trials.get(i));
      }
      if (unsettled(errors) < before) {
        chosen = tried;
      }
      if (suffice(errors)) {
        return tried.substeps(nodes) == 1 ? lengthened(tried) : tried;
      }
    }
    return despiteUnsettled(chosen, trials, errors);
  }

  /** Shorter steps, if the point shows these to be too coarse and the budget allows. */
  public Optional<Steps> refined() {
    if (!steps.automatic()) {
      return Optional.empty();
    }
    List<Steps> ladder = ladder(steps.substeps(point.nodes()));
    int bearable = ladder.size() - 1;
    int rung = 0;
    for (; rung < ladder.size(); rung++) {
      double error = Accuracy.ofResult(equations, rung == 0 ? steps : ladder.get(rung), point);
      if (error <= 1) {
        break;
      }
      bearable = error <= BEARABLE ? Math.min(bearable, rung) : bearable;
    }
    int chosen = rung < ladder.size() ? rung : bearable;
    return chosen == 0 ? Optional.empty() : Optional.of(ladder.get(chosen));
  }

  /** 1, 2, 3, 4, 6, 8, 12 and so on times the substeps, as far as the budget allows. */
  private List<Steps> ladder(int substeps) {
    List<Steps> ladder = new ArrayList<>();
    for (long times = 1; ; times += Math.max(1, Long.highestOneBit(times) / 2)) {
      Steps rung = steps.withSubsteps(point.nodes(), (double) times * substeps);
      if (times > 1 && rung.atMost(point.nodes()) > budget() + steps.breaks().length) {
        return ladder;
      }
      ladder.add(rung);
    }
  }

  /** The most steps. */
  private long budget() {
    long most = Steps.MAX_WORK / Math.max(1, equations.states());
    long cells = point.nodes().length - 1L;
    return Math.max(
        Math.min(steps.implicit() ? 1 << 14 : 1 << 16, most / 16), Math.min(16 * cells, most / 2));
  }

  private Steps lengthened(Steps accurate) {
    Steps chosen = accurate;
    for (int merged = 2; (point.nodes().length - 1) / merged >= FEWEST_CELLS; merged *= 2) {
      double[] nodes = every(merged);
      Steps tried = steps.withSubsteps(nodes, 1);
      if (!suffice(
          trials(nodes).stream()
              .mapToDouble(trial -> trialError(tried, trial) / BEARABLE)
              .toArray())) {
        break;
      }
      chosen = tried;
    }
    return chosen;
  }

  private double[] every(int merged) {
    int cells = point.nodes().length - 1;
    double[] nodes = new double[(cells + merged - 1) / merged + 1];
    Arrays.setAll(nodes, i -> point.nodes()[Math.min(cells, i * merged)]);
    return nodes;
  }

  /**
   * A trial that is not even roughly right within the budget is too stiff, or else passes a
   * singularity that no good control will. If no trial is right, the steps get short.
   */
  private Steps despiteUnsettled(Steps chosen, List<Point> trials, double[] errors) {
    List<Steps> ladder = ladder(chosen.substeps(point.nodes()));
    Steps finest = ladder.get(ladder.size() - 1);
    Steps moderate =
        ladder.stream()
            .filter(rung -> rung.total(point.nodes()) <= BLOW_UP_STEPS)
            .reduce(chosen, (a, b) -> b);
    boolean anyRuns = false;
    for (int i = 0; i < errors.length; i++) {
      boolean runs = errors[i] <= ROUGH || runs(finest, trials.get(i));
      if (!runs && isStiff(moderate.madeImplicit(), trials.get(i))) {
        throw new BadInputException(
            "the system is too stiff for explicit steps; set integrator = \"implicit\"");
      }
      anyRuns |= runs;
    }
    return above(ROUGH, errors) < errors.length ? chosen : anyRuns ? finest : moderate;
  }

  private boolean isStiff(Steps stable, Point trial) {
    return !steps.implicit()
        && equations.states() <= MAX_IMPLICIT_STATES
        && runs(stable, trial)
        && trialError(stable, trial) <= 100 * ROUGH;
  }

  private boolean runs(Steps tried, Point trial) {
    return Double.isFinite(new Simulation(equations, tried).value(trial));
  }

  private static boolean suffice(double[] errors) {
    return unsettled(errors) == 0;
  }

  /** The trials that are not even roughly right, plus the inaccurate ones beyond half of all. */
  private static long unsettled(double[] errors) {
    return above(ROUGH, errors) + Math.max(0, above(1, errors) - errors.length / 2);
  }

  private static long above(double limit, double[] errors) {
    return Arrays.stream(errors).filter(error -> error > limit).count();
  }

  private double trialError(Steps tried, Point trial) {
    double[] nodes = trial.nodes();
    return Accuracy.ofTrial(
        equations, tried, trial, nodes[Math.min(nodes.length - 1, TRIAL_CELLS)]);
  }

  /**
   * The lowest, middle and highest level held throughout, and a control that switches at random.
   */
  private List<Point> trials(double[] nodes) {
    Levels levels = equations.outline().levels();
    int[] order = levels.ascending();
    int[] control = new int[nodes.length - 1];
    double[] continuous =
        Arrays.copyOf(point.continuous(), control.length * equations.outline().continuous().size());
    List<Point> trials = new ArrayList<>();
    for (int rank : IntStream.of(0, order.length / 2, order.length - 1).distinct().toArray()) {
      Arrays.fill(control, order[rank]);
      trials.add(new Point(levels.values(control), point.variables(), continuous, nodes));
    }
    Random random = new Random(1);
    Arrays.setAll(control, cell -> random.nextInt(order.length));
    trials.add(new Point(levels.values(control), point.variables(), continuous, nodes));
    return trials;
  }
}
