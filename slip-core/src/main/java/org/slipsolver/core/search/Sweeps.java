package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Option;
import org.slipsolver.core.devices.Block;
import org.slipsolver.core.devices.BlockFit;
import org.slipsolver.core.devices.Partners;
import org.slipsolver.core.devices.Tolls;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.smooth.Merit;

/**
 * A sweep solves for each device in turn, alone or with a partner, while all else is fixed, and
 * then fits the real unknowns. Work is in rough nanoseconds.
 */
final class Sweeps {
  /** The budget for each device at effort 1. It grows with the cells from so many on. */
  private static final double WORK = 7e8;

  private static final double CELLS = 200;

  /** A block gets this many evaluations for each of its levels, if the least sweeps allow it. */
  private static final double EVALUATIONS = 300;

  private static final double LEAST_SWEEPS = 16;

  /** With less, a block could not be solved at all, and no constraint be met. */
  private static final double LEAST_EFFORT = 0.02;

  /** What a beam or a few steps of Algorithm 1 take. A large site rather gets fewer sweeps. */
  private static final double LEAST_EVALUATIONS = 50;

  /** What a block costs beside its evaluations, for each cell and pair of levels: mostly rules. */
  private static final double SETUP_WORK = 1e4;

  /** About what a fit of the real unknowns takes, in evaluations. */
  private static final double FIT_EVALUATIONS = 6000;

  private final Run run;
  private final BlockSolver solver;
  private final Random random;
  private final Model model;
  private final Optional<Lagrangian> usual;
  private final Partners partners;
  private final double mostForBlock;
  private double workLeft;

  /**
   * Where the sweeps stand.
   *
   * @param prices the multipliers of the last fit of the real unknowns that kept the constraints
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Position(Point point, double[] prices) {}

  Sweeps(Run run, BlockSolver solver, Point from) {
    this.run = run;
    this.solver = solver;
    random = new Random(run.option(Option.SEED));
    Problem fixed = run.problem().at(from.reals());
    // This space lists the lowest and the highest levels, by which the penalty is scaled.
    ControlSpace space =
        ControlSpace.ofDevices(fixed.space().mesh(), fixed.space().declaredDevices());
    model = run.modelOf(fixed.toBuilder().space(space).build());
    usual =
        Optional.of(model)
            .filter(Model::isConstrained)
            .map(limited -> Lagrangian.of(limited, new int[space.cells()]));
    partners = new Partners(new Merit(model, usual.map(Lagrangian::twoSided)), run.values(from));
    double forDevice = WORK * Math.max(1, space.cells() / CELLS);
    double effort = run.option(Option.EFFORT);
    workLeft = effort * forDevice * space.declaredDevices().size();
    mostForBlock =
        Math.max(
            LEAST_EVALUATIONS * model.work(),
            Math.sqrt(Math.max(effort, LEAST_EFFORT)) * forDevice / LEAST_SWEEPS);
  }

  /** The usual first penalty. Empty without constraints. */
  Optional<Lagrangian> penalty() {
    return usual;
  }

  Model model() {
    return model;
  }

  boolean hasWorkLeft() {
    return workLeft > 0;
  }

  /**
   * One sweep in a random order. The run is offered its end.
   *
   * @param soft whether the penalty stands in for the constraints, or only guides the search
   */
  Position sweep(Position from, Optional<Lagrangian> penalty, boolean soft, boolean pairs) {
    Reals reals = from.point().reals();
    Problem fixed = run.problem().at(reals);
    double[] values = run.values(from.point());
    Tolls tolls = new Tolls(from.prices(), penalty.filter(some -> soft));
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, fixed.controlNames().size()).boxed().toList());
    Collections.shuffle(order, random);
    try {
      for (int device : order) {
        model.checkLimits();
        Block block =
            new Block(fixed.space(), pairs ? partners.pair(device, random) : new int[] {device});
        BlockFit fit = new BlockFit(fixed.objective(), block, values, tolls);
        solve(fixed, block, fit, values, penalty.filter(some -> !soft));
      }
    } catch (Stopped e) {
      // What the sweep has reached still counts, if the objective answers.
      if (!run.wasInterrupted()) {
        run.offerValues(values, reals);
      }
      throw e;
    }
    Position reached = new Position(run.offerValues(values, reals), from.prices());
    return run.problem().hasReals() ? fitReals(reached) : reached;
  }

  /** Replaces a block's values by the best that are found. */
  private void solve(
      Problem fixed, Block block, BlockFit fit, double[] values, Optional<Lagrangian> guide) {
    ControlSpace space = block.space();
    int levels = space.levels().count();
    double work = Math.min(mostForBlock, EVALUATIONS * levels * model.work());
    workLeft -= work + SETUP_WORK * space.cells() * levels * levels / (space.hasRules() ? 1 : 4);
    long seed = random.nextLong();
    run.solveNested(
            Problem.builder(space, fit).name(fixed.name()).alpha(fixed.alpha()).build(),
            space.control(block.take(values)),
            inner -> solver.solve(inner, work, guide, seed))
        .ifPresent(found -> block.put(space.levels().values(found.control()), values));
  }

  private Position fitReals(Position from) {
    workLeft -= FIT_EVALUATIONS * model.work();
    JointSearch joint = new JointSearch(run, from.point());
    JointPoint fitted = joint.offer(run, joint.fitReals(joint.start()));
    if (!fitted.isFinite()) {
      return from;
    }
    return new Position(
        run.modelAt(joint.reals(fitted.plan())).evaluate(fitted.plan().control()),
        fitted.isFeasible() ? fitted.plan().multipliers() : from.prices());
  }
}
