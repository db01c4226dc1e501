package org.slipsolver.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.input.ProblemSource;

class RelaxedFitTest {
  private static final Plugins PLUGINS = Plugins.discover();

  private static Result solve(String name, Method method) {
    try (Problem problem = ProblemSource.of(name).load(PLUGINS.problems())) {
      return Slip.solver(PLUGINS).method(method).solve(problem);
    }
  }

  /** The figure for multimode is mintOC's, which comes from another grid. */
  @ParameterizedTest
  @CsvSource({"convolution, 1.594e-3, 5e-7", "multimode, 1.82875, 5e-5"})
  void theRelaxationReachesItsKnownFit(String name, double known, double tolerance) {
    Result result = solve(name, Method.ROUND);
    assertThat(result.relaxedFit().orElseThrow())
        .isCloseTo(known, within(tolerance))
        .isLessThan(result.fit());
  }

  @Test
  void otherMethodsHaveNoRelaxedFit() {
    assertThat(solve("fishing", Method.SLIP).relaxedFit()).isEmpty();
  }
}
