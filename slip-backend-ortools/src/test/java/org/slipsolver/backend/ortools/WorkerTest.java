package org.slipsolver.backend.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.TripModel;
import org.slipsolver.contract.SubproblemSolverContract;

class WorkerTest {
  @Test
  void aLimitThatEndsWhileAWorkerLoadsEndsTheSolveAndLeavesTheWorkerForTheNext()
      throws IOException {
    SubproblemSolverContract.assumeAvailable(new OrToolsSolver.Cbc());
    ControlSpace space = ControlSpace.of(GraphMesh.chain(1, 1), Levels.of(0, 1));
    TripModel trip = TripModel.of(Subproblem.of(space, 1, 1, new double[] {-2, -3}, new int[2]));
    Worker worker = Worker.start(Engine.WRAPPED_CBC);
    try {
      AtomicInteger polls = new AtomicInteger();
      for (Limits limits :
          new Limits[] {
            Limits.none().withTimeLimit(0),
            Limits.none().withCancellation(() -> polls.incrementAndGet() > 2)
          }) {
        assertThat(bound(worker, trip, limits)).isInfinite();
        assertThat(worker.isAlive()).isTrue();
      }
      assertThat(bound(worker, trip, Limits.none()) * trip.scale()).isCloseTo(-2, within(1e-9));
    } finally {
      worker.end();
    }
  }

  private static double bound(Worker worker, TripModel trip, Limits limits) {
    return MilpRun.solve(
            trip.linear().toMilp(),
            MilpSearch.whole(),
            limits,
            unused -> {},
            run -> assertThatCode(() -> worker.search(run)).doesNotThrowAnyException())
        .bound();
  }
}
