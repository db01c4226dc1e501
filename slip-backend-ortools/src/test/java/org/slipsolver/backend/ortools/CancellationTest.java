package org.slipsolver.backend.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.contract.SubproblemSolverContract;

class CancellationTest {
  static Stream<OrToolsSolver> solvers() {
    return Stream.of(new OrToolsSolver.CpSat(), new OrToolsSolver.Highs());
  }

  /** Subset sum: a good step is found at once, and a proof never. Slow machines get more time. */
  @ParameterizedTest
  @MethodSource("solvers")
  @Timeout(120)
  void aCancelledSolveKeepsItsIncumbent(OrToolsSolver solver) {
    SubproblemSolverContract.assumeAvailable(solver);
    double[] measures = new Random(15).doubles(60, 1, 2).toArray();
    ControlSpace space = ControlSpace.of(GraphMesh.chain(measures), Levels.of(0, 1));
    double[] costs = Arrays.stream(measures).map(measure -> -measure).toArray();
    Subproblem hard = Subproblem.of(space, 1e-12, 40, costs, new int[measures.length]);
    Answer answer = Answer.feasible(hard.current(), -40);
    for (double seconds = 0.5; seconds < 20 && hard.value(answer.control()) > -35; seconds *= 2) {
      Limits clock = Limits.none().withTimeLimit(seconds);
      answer = solver.solve(hard, Limits.none().withCancellation(clock::shouldStop));
    }
    assertThat(hard.value(answer.control())).isBetween(-40.000001, -35.0);
  }
}
