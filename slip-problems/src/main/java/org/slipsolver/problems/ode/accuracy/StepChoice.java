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
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Walk;

/**
 * Chooses the steps: long ones for the search, by a few trial controls, and then accurate ones for
 * a result. Errors are multiples of what {@link Accuracy} allows.
 *
 * @param steps they stay as long as these or get shorter
 * @param point gives the nodes and the real unknowns
 */
public record StepChoice(Equations equations, Steps steps, Point point) {
  /** An error up to this is not worth a warning. */
  static final double BEARABLE = 10;

  /** An error up to this shows that the steps are stable and resolve the motion. */
  private static final double ROUGH = 1000;

  /** Where equal steps fail, a step may err by one of these shares of what is allowed in all. */
  private static final double[] CONTROL_SHARES = {1e-3, 1e-5};

  /** An error up to this, in half of the trials, is small enough to search with. */
  private static final double SEARCHABLE = 100;

  /** A simulation of up to so many nanoseconds is accurate from the start, as little is saved. */
  private static final double CHEAP = 2e4;

  /** The same for a linear system, whose bounds and proofs would be lost with its first steps. */
  private static final double CHEAP_IF_LINEAR = 5e6;

  /** No search starts on implicit or cut steps that cost more nanoseconds in a simulation. */
  private static final double DEAR = 5e7;

  /** A trial ends after so many cells. */
  private static final int TRIAL_CELLS = 4096;

  /**
   * One in implicit steps, which stay stable later on, ends after so many nanoseconds. No time
   * limit runs yet, and {@link #refined} sees the rest.
   */
  private static final double TRIAL_WORK = 5e6;

  /** A part of a step is not compiled whole. It takes twice as long, plus so many nanoseconds. */
  private static final double PART_WORK = 250;

  private static final int FEWEST_CELLS = 16;

  /** The steps for a system that can blow up, which very long ones would hide. */
  private static final int BLOW_UP_STEPS = 1024;

  /**
   * The longest steps at which every trial is roughly right and half of them are accurate. Where
   * that costs much more than steps that will do for a search, it takes those. They may be longer
   * than a cell, which coarser meshes use.
   */
  public Steps first() {
    Steps chosen = steps;
    if (steps.automatic()) {
      chosen = equations.traits.linearInState() ? forAnyResult(forSearch()) : forSearch();
    }
    List<Point> trials = trials(point.nodes());
    return measured(chosen, trials.get(trials.size() - 1));
  }

  /** The steps with what thresholds, poles and error control add to their work at a point. */
  private Steps measured(Steps chosen, Point at) {
    if (equations.traits.fixedSteps() && !equations.traits.poles() && !chosen.hasErrorControl()) {
      return chosen;
    }
    Walk walk = new Walk(equations, chosen, at, 1);
    walk.lasts(end(chosen, at.nodes()));
    return chosen.withExtraWork(
        walk.extraSteps() * (PART_WORK + 2 * equations.stepWork(chosen.implicit())));
  }

  /** A linear system is worth somewhat shorter steps, if no result will then ask for more. */
  private Steps forAnyResult(Steps chosen) {
    int substeps = chosen.substeps(point.nodes());
    for (Steps tried : ladder(substeps)) {
      if (isCostly(tried) || tried.substeps(point.nodes()) > 4 * substeps) {
        break;
      }
      if (trials(point.nodes()).stream()
          .allMatch(trial -> Accuracy.ofWorstCase(equations, tried, trial) <= 1)) {
        return tried.substeps(point.nodes()) == substeps ? chosen : tried;
      }
    }
    return chosen;
  }

  private Steps forSearch() {
    double[] nodes = point.nodes();
    List<Point> trials = trials(nodes);
    double[] errors = new double[trials.size()];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    Steps chosen = steps;
    Steps searchable = null;
    for (Steps tried : ladder(1)) {
      if (searchable != null
          && tried.substeps(nodes) > 2 * searchable.substeps(nodes)
          && isCostly(tried)) {
        return searchable;
      }
      if (isDear(measured(tried, trials.get(trials.size() - 1)))) {
        return searchable != null ? searchable : chosen;
      }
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
      if (searchable == null
          && above(ROUGH, errors) == 0
          && above(SEARCHABLE, errors) <= errors.length / 2) {
        searchable = tried;
      }
    }
    return searchable != null ? searchable : despiteUnsettled(chosen, trials, errors);
  }

  /** Plain explicit steps never are, as longer ones may be unstable. */
  private boolean isDear(Steps tried) {
    double plain = tried.implicit() ? work(tried, point.nodes()) : 0;
    return plain + tried.atMost(point.nodes()) * tried.extraWork() > DEAR;
  }

  private boolean isCostly(Steps tried) {
    return work(tried, point.nodes())
        > (equations.traits.linearInState() ? CHEAP_IF_LINEAR : CHEAP);
  }

  private double work(Steps tried, double[] nodes) {
    return tried.atMost(nodes) * equations.stepWork(tried.implicit());
  }

  /** Shorter steps, if the point shows these to be too coarse and the budget allows. */
  public Optional<Steps> refined() {
    if (!steps.automatic()) {
      return Optional.empty();
    }
    List<Steps> ladder =
        steps.hasErrorControl() ? List.of(steps) : ladder(steps.substeps(point.nodes()));
    Steps best = steps;
    double least = Double.POSITIVE_INFINITY;
    Accuracy found;
    int rung = 0;
    do {
      Steps tried = rung == 0 ? steps : ladder.get(rung);
      found = judged(tried, least > BEARABLE ? BEARABLE : 1);
      if (found.error() <= 1) {
        return rung == 0 ? Optional.empty() : Optional.of(measured(tried, point));
      }
      if (least > BEARABLE && !(found.error() > least / 2)) {
        best = tried;
        least = found.error();
      }
      rung =
          rung + 1 == ladder.size()
              ? -1
              : Math.min(ladder.size() - 1, rung + rungsFor(found.error()));
    } while (rung > 0);
    for (double share : CONTROL_SHARES) {
      Steps tried = steps.withErrorControl(found.allowed(share), false);
      double error = least <= BEARABLE ? least : judged(tried, BEARABLE).error();
      if (error < least / 2) {
        best = tried;
        least = error;
      }
    }
    return Optional.of(best)
        .filter(chosen -> !chosen.equals(steps))
        .map(chosen -> measured(chosen, point));
  }

  /** The costly check is made only of steps whose halving shows at most the wanted error. */
  private Accuracy judged(Steps tried, double wanted) {
    Accuracy halved = Accuracy.ofResult(equations, tried, point);
    return halved.error() > wanted ? halved : halved.checked();
  }

  /** Two rungs halve the steps, which cuts an error to a sixteenth at best. */
  private static int rungsFor(double error) {
    return (int) Math.max(1, Math.min(4, Math.log(error) / Math.log(4)));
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
        && equations.states() <= Steps.MAX_IMPLICIT_STATES
        && runs(stable, trial)
        && trialError(stable, trial) <= 100 * ROUGH;
  }

  private boolean runs(Steps tried, Point trial) {
    return new Walk(equations, tried, trial, 1).lasts(end(tried, trial.nodes()));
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
    return Accuracy.ofTrial(equations, tried, trial, end(tried, trial.nodes()));
  }

  private double end(Steps tried, double[] nodes) {
    double share = tried.implicit() ? TRIAL_WORK / work(tried, nodes) : 2;
    double affordable = nodes[0] + share * (nodes[nodes.length - 1] - nodes[0]);
    return Math.min(affordable, nodes[Math.min(nodes.length - 1, TRIAL_CELLS)]);
  }

  /**
   * The lowest, middle and highest level held throughout, and a control that switches at random.
   */
  private List<Point> trials(double[] nodes) {
    Levels levels = equations.outline.levels();
    int[] order = levels.ascending();
    int[] control = new int[nodes.length - 1];
    double[] continuous =
        Arrays.copyOf(
            point.continuous(), control.length * equations.outline.reals().continuous().size());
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
