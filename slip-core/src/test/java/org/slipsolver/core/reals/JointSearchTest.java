package org.slipsolver.core.reals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Rules;
import org.slipsolver.core.Method;
import org.slipsolver.core.Result;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.Slip;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Point;

class JointSearchTest {
  private static final Slip SLIP = Slip.solver().effort(0.02).threads(1);
  private static final double ALPHA = 1e-5;

  /**
   * J if the pump runs for a time around the middle, and the valve and the stock share the rest.
   */
  private static double cost(double need, double running) {
    return Supply.pumping(0.5 - running / 2, 0.5 + running / 2)
        + Math.pow(need - running, 2) / 4
        + 2 * ALPHA;
  }

  /** At the multiplier 0.04 the pump runs for 2·√0.04, so the need is 0.4 + 2·0.04. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SLIP", "ROUND"})
  void theSwitchesTheValveAndTheStockMeetAtOnePrice(Method method) {
    Result result =
        SLIP.method(method)
            .rounding(Rounding.SUR)
            .solve(new Supply(0.48, true).problem(7, ALPHA, Rules.none()));
    assertThat(result.objective()).isCloseTo(cost(0.48, 0.4), within(1e-7));
    assertThat(result.reals().variables().get("stock")).isCloseTo(0.04, within(1e-4));
    assertThat(result.isViolated()).isFalse();
    assertThat(result.stopReason()).isEqualTo(StopReason.COMPLETED);
  }

  @ParameterizedTest
  @CsvSource({"0.45, 9, 0.45", "0, 0.33, 0.33"})
  void aRuleHoldsForTheExactTimes(double leastDwell, double mostTotal, double running) {
    Rules rules = Rules.builder().minDwell(0, leastDwell).maxTotal(9, mostTotal).build();
    assertThat(SLIP.effort(0.05).solve(new Supply(0.48, true).problem(8, ALPHA, rules)).objective())
        .isCloseTo(cost(0.48, running), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.48, 0.9})
  void onTheGridTheResultIsTheBestOfAllControls(double need) {
    double least = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 128; bits++) {
      double sum =
          Math.pow(need - Integer.bitCount(bits) / 7.0, 2) / 4
              + ALPHA * Integer.bitCount((bits ^ (bits >> 1)) & 63);
      for (int cell = 0; cell < 7; cell++) {
        sum += ((bits >> cell) & 1) * Supply.pumping(cell / 7.0, (cell + 1) / 7.0);
      }
      least = Math.min(least, sum);
    }
    assertThat(SLIP.solve(new Supply(need, false).problem(7, ALPHA, Rules.none())).objective())
        .isCloseTo(least, within(1e-7));
  }

  /** The first steps get the need wrong, by a little or by enough to mislead the search. */
  @ParameterizedTest
  @ValueSource(doubles = {0.48001, 0.6})
  void theResultHoldsOnTheFinerSteps(double coarseNeed) {
    Supply coarse =
        new Supply(coarseNeed, true) {
          @Override
          public Optional<JointFit> refined(Point point) {
            return Optional.of(new Supply(0.48, true));
          }
        };
    Problem problem = coarse.problem(7, ALPHA, Rules.none());
    Result result = SLIP.solve(problem);
    assertThat(result.objective()).isCloseTo(cost(0.48, 0.4), within(1e-7));
    assertThat(
            result
                .fixedProblem(problem)
                .objective()
                .constraints()
                .orElseThrow()
                .values(result.values())[0])
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void aDescentThatStopsShortSaysSoAndGoesOnWithMoreEffort() {
    // Changes of the valve are dear, and its first value is drawn to 0.5. That spreads by a cell a
    // step.
    Supply stiff =
        new Supply(0, false) {
          @Override
          public double value(Point at) {
            double[] q = at.continuous();
            return IntStream.range(0, q.length)
                .mapToDouble(i -> Math.pow(q[i] - (i == 0 ? 0.5 : q[i - 1]), 2) / 2)
                .sum();
          }

          @Override
          public double[] constraints(Point at) {
            return new double[1];
          }

          @Override
          public Point gradient(Point at, double[] multipliers) {
            double[] q = at.continuous();
            double[] slopes = new double[q.length];
            Arrays.setAll(
                slopes,
                i -> q[i] - (i == 0 ? 0.5 : q[i - 1]) + (i + 1 < q.length ? q[i] - q[i + 1] : 0));
            return new Point(new double[q.length], new double[1], slopes, new double[q.length + 1]);
          }
        };
    Problem problem = stiff.problem(1500, 0, Rules.none());
    Result brief = SLIP.method(Method.SLIP).solve(problem);
    assertThat(brief.stopReason()).isEqualTo(StopReason.EFFORT_SPENT);
    assertThat(brief.warnings()).anyMatch(warning -> warning.contains("effort"));
    Result patient = SLIP.method(Method.SLIP).effort(8).solve(problem);
    assertThat(patient.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(patient.objective()).isLessThan(1e-8).isLessThan(brief.objective());
  }
}
