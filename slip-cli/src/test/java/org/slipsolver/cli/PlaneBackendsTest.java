package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModelSolver;
import org.slipsolver.contract.BruteForce;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Step;

class PlaneBackendsTest {
  private static final Plugins PLUGINS = Plugins.discover();

  @Test
  void scalarLevelsOnAGridGoToMincut() {
    assertThat(solve(Levels.of(0, 1, 3)).backend()).isEqualTo("mincut");
  }

  @Test
  void vectorLevelsOnAGridGoToAMipBackend() {
    var mip =
        PLUGINS.subproblemSolvers().stream().filter(LinearModelSolver.class::isInstance).toList();
    assertThat(mip).isNotEmpty();
    assumeTrue(mip.stream().anyMatch(solver -> solver.whyUnavailable().isEmpty()));
    Step step = solve(Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {0, 1}}));
    assertThat(mip).anyMatch(solver -> solver.id().equals(step.backend()));
  }

  /** Solves on the default backend, and holds the answer to brute force. */
  private static Step solve(Levels levels) {
    GridMesh grid = GridMesh.of(IntervalMesh.uniform(0, 3, 3), IntervalMesh.uniform(0, 2, 2));
    ControlSpace space = ControlSpace.of(grid, levels);
    double[] costs = new Random(1).doubles(space.size(), -2, 1).toArray();
    Subproblem subproblem = Subproblem.of(space, 0.2, 3, costs, new int[grid.cells()]);
    Step step = Slip.solver(PLUGINS).solve(subproblem);
    assertThat(step.value()).isNegative().isCloseTo(BruteForce.minimum(subproblem), within(1e-9));
    return step;
  }
}
