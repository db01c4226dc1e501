package org.slipsolver.report.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Slip;

class SummaryTest {
  @Test
  void aDoubtAboutTheSimulationComesFirst() {
    Objective doubtful =
        new Objective() {
          @Override
          public double value(double[] control) {
            return control[0];
          }

          @Override
          public double[] gradient(double[] control) {
            return new double[] {1};
          }

          @Override
          public List<String> warnings(double[] control) {
            return List.of(IN_DOUBT + "a check gives 3");
          }
        };
    Problem problem =
        Problem.builder(IntervalMesh.uniform(0, 1, 1), Levels.of(0, 1), doubtful).build();
    assertThat(new Summary(problem, Slip.solver().solve(problem)).text().lines().findFirst())
        .hasValue("caution       the simulation is in doubt: a check gives 3");
  }
}
