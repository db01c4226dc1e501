package org.slipsolver.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.QuadraticForm;

/**
 * The default method: independent steps that each offer their best control. Each has a fixed budget
 * of work and reads nothing from the others, so threads do not change the result.
 */
final class Auto {
  private static final int COARSEST = 32;
  private static final int SEARCH_CELLS = 256;
  private static final int PLANE_BOUND_CELLS = 8192;
  private static final double EXACT_WORK = 5e8;
  private static final int EXACT_SIZE = 128;

  /** Few, since the relaxation has no total variation and chatters as it converges. */
  private static final int RELAXATION_STEPS = 20;

  private static final double[] THETAS = {8, 6, 4, 3};

  private final Run run;
  private final double effort;
  private final Meshes meshes;
  private final boolean quadratic;
  private volatile boolean proven;
  private double[] relaxed = new double[0];

  private Auto(Run run) {
    this.run = run;
    effort = run.options().effort;
    meshes = new Meshes(run, run.options().coarsest.orElse(COARSEST));
    quadratic = run.model().objective().quadraticForm().isPresent();
  }

  static StopReason solve(Run run) {
    Point start = run.start();
    run.openBackend(run.model().space()).close();
    Auto auto = new Auto(run);
    Tasks.runAll(run, auto.steps(start));
    return auto.proven ? StopReason.PROVEN : StopReason.COMPLETED;
  }

  /**
   * Off chains, Algorithm 1 takes longest by far, so it gets a thread early, and the starts share
   * one so that only the best of them goes on to the costly meshes.
   */
  private List<Runnable> steps(Point start) {
    boolean chain = run.model().space().isChain();
    List<Runnable> steps = new ArrayList<>();
    List<Runnable> starts = starts(start);
    if (chain) {
      steps.addAll(starts);
    } else {
      steps.add(
          () -> {
            starts.forEach(Runnable::run);
            meshes.finish();
          });
    }
    steps.add(() -> Sequencing.solve(run, run.model().copy(), start));
    if (run.model().objective().acceptsRelaxedControls() && run.model().objective().isConvex()) {
      int cells = chain ? 2 * SEARCH_CELLS - 1 : PLANE_BOUND_CELLS;
      Runnable bound = () -> new ConvexBound(run, meshes.atMost(cells)).raise();
      steps.add(Math.min(2, steps.size()), bound);
    }
    return steps;
  }

  private List<Runnable> starts(Point start) {
    List<Runnable> starts = new ArrayList<>();
    if (quadratic && effort > 0) {
      starts.add(this::branchAndBound);
    }
    starts.add(() -> refine("sequencing", meshes.toCoarsest(start.control())));
    if (run.model().objective().acceptsRelaxedControls() && effort > 0) {
      ControlSpace space = run.model().space();
      // Each allowance gives another number of switches. SCARP's states multiply with the levels.
      boolean several = !quadratic && space.isChain() && space.levels().count() <= 3;
      for (double theta : several ? THETAS : new double[] {1}) {
        starts.add(() -> roundedStart(theta));
      }
    }
    for (int i = 0; i < (int) (2 * (effort - 1)); i++) {
      long seed = run.options().seed * 1_000_003 + i;
      starts.add(() -> refine("random", Start.random().control(meshes.coarsest(), seed)));
    }
    return starts;
  }

  /** An exact solver within a budget: it proves small problems and finds good coarse controls. */
  private void branchAndBound() {
    Model model = meshes.atMost(EXACT_SIZE / run.model().space().levels().components());
    Optional<QuadraticForm> form = model.objective().quadraticForm();
    if (form.isEmpty() || model.space().size() > 2 * SEARCH_CELLS) {
      return;
    }
    Miqp miqp =
        Miqp.of(model.space(), model.alpha(), form.get(), Start.zero().control(model.space(), 0));
    Limits limits = run.limits().withThreads(1).withGap(0).withWork((long) (effort * EXACT_WORK));
    GlobalSolve.withinWork(run, miqp, limits)
        .ifPresent(
            answer -> {
              if (model.isFinest()) {
                run.offer(model, model.evaluatePastLimits(answer.control()));
                run.offerBound(answer.bound());
                proven = answer.isOptimal();
              }
              if (!proven) {
                meshes.refine("bnb", answer.control(), effort * 1000);
              }
            });
  }

  private void roundedStart(double theta) {
    Model model = meshes.atMost(2 * SEARCH_CELLS - 1);
    refine("rounding", round(model.space(), relaxedWeights(model), theta));
  }

  private synchronized double[] relaxedWeights(Model model) {
    if (relaxed.length == 0) {
      relaxed = new Relaxation(model).minimise(RELAXATION_STEPS, run.limits());
    }
    return relaxed;
  }

  private int[] round(ControlSpace space, double[] weights, double theta) {
    try {
      return Scarp.round(space, weights, theta, run.limits());
    } catch (BadInputException beyondScarp) {
      return SumUpRounding.round(space, weights);
    }
  }

  private void refine(String step, int[] control) {
    meshes.refine(step, control, effort * (quadratic ? 150 : 5000));
  }
}
