package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.formula.Graph;

/** Thresholds, poles and features of time, against closed forms. The control is 1 on (0, 2). */
class TrueSimulationTest {
  private static final double[] ON = {1, 1, 1};
  private static final List<String> INTEGRATORS = List.of("rk4", "implicit");

  @TempDir Path folder;

  /** F is the end of x plus the integral of a cost. */
  private Objective plant(double initial, String rate, String cost, String more) {
    return OdeText.load(
            folder,
            """
            interval = [0, 2]
            cells = 3
            controls = ["u"]
            levels = [0, 1]
            terminal_cost = "x"
            running_cost = "%s"
            states.x = { initial = %s, rate = "%s" }
            curves.ramp = { x = [0.5, 1, 5], y = [1, 2, 2] }
            %s
            """
                .formatted(cost, initial, rate, more))
        .objective();
  }

  private static double number(String formula) {
    Graph graph = new Graph();
    return graph.constantValue(graph.parse(formula));
  }

  /** The last column is the derivative by the control of all cells together. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | u*if(x < 1, 1, 3)                    | 0                 | 4   | 6
          0   | u*(1 + 2*step(x - 1))                | 0                 | 4   | 6
          0   | u*if(x <= 2/3, 1, 3)                 | 0                 | 14/3 | 6
          0   | u*if(x < 2/3, 1, 3)                  | 0                 | 14/3 | 6
          0   | u                                    | if(x > 1.1, 2, 0) | 3.8 | 4.2
          0   | u                                    | if(x > 0.8 and x < 0.9, 7, 0) | 2.7 | 1.3
          0.5 | u*(1 + floor(x))                     | 0                 | 6 + 7/20 | 14
          0   | u - if(x > 0.4, 3, 0)                | 0                 | 0.4 | 0
          0   | u - if(x > 0.4, 4, 0)                | if(0.8 >= 2*x, 0, 1) | 0.8 | 0.5
          0   | u - if(x > 0.4, 4, 0)                | if(exp(x) <= exp(0.4), 0, 1) | 0.8 | 0.5
          0   | u - if(x > 0.4 and x < 9, 4, 0)      | 0                 | 0.4 | 0
          1   | u - 3*sign(x)                        | abs(x)            | 0.25 | 1/8
          1   | -u*if(x > 0, 2, 0)                   | 0                 | 0   | 0
          0   | if(t > u/2, 1, 0)                    | 0                 | 1.5 | -0.5
          """)
  void aThresholdCostsNoAccuracyAndEntersTheGradient(
      double initial, String rate, String cost, String value, String byAll) {
    for (String integrator : INTEGRATORS) {
      Objective fit = plant(initial, rate, cost, "substeps = 1\nintegrator = '" + integrator + "'");
      assertThat(fit.value(ON)).as(integrator).isCloseTo(number(value), within(1e-8));
      double[] gradient = fit.gradient(ON);
      assertThat(Arrays.stream(gradient).sum()).isCloseTo(number(byAll), within(1e-7));
      assertThat(fit.warnings(ON)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | u*ramp(x)                  | 1 + 2*(1.5 - log(2)/2)
          0 | u*max(1, x)                | exp(1)
          1 | -3*u*sqrt(max(x, 0))       | 0
          1 | -3*u*if(x > 0, sqrt(x), 0) | 0
          0 | u*sin(t) - 2*sign(x)       | 0
          0 | if(x < 0.5, 2*u, 0) - x    | 0.5
          """)
  void kinksAndEdgesReachTheirClosedForms(double initial, String rate, String end) {
    Objective fit = refined(plant(initial, rate, "0", ""));
    assertThat(fit.value(ON)).isCloseTo(number(end), within(5e-6));
    assertThat(fit.gradient(ON)).doesNotContain(Double.NaN);
    assertThat(fit.warnings(ON)).isEmpty();
  }

  private static Objective refined(Objective fit) {
    Objective fine = fit.refined(ON).orElse(fit);
    assertThat(fine.refined(ON)).isEmpty();
    return fine;
  }

  @Test
  void aKinkKeepsTheOrderOfTheScheme() {
    assertThat((Integer) plant(0, "u*max(1, x)", "0", "").discretisation().get("substeps"))
        .isLessThanOrEqualTo(8);
  }

  @Test
  void twoThermostatsSlideAtOnce() {
    // Each room is held at its limit, so the heat supplied is the heat lost: 2·(1 + 2) + ∫t.
    Objective fit =
        plant(
            1,
            "if(x < 1, 9*u, 0) - x + (y - x)/2",
            "if(x < 1, 9*u, 0) + if(y < 2, 9*u, 0)",
            "states.y = { initial = 2, rate = 'if(y < 2, 9*u, 0) - y - t + (x - y)/2' }");
    assertThat(refined(fit).value(ON)).isCloseTo(1 + 6 + 2, within(2e-5));
    assertThat(Arrays.stream(fit.gradient(ON)).sum()).isCloseTo(0, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-3", "1e-6", "1e-9"})
  void aSubstrateThatRunsOutStaysAtZero(String half) {
    for (String integrator : INTEGRATORS) {
      String uptake = "u*x/(" + half + " + x)";
      // All that there is gets taken up.
      Objective fit = plant(1, "-" + uptake, "3*" + uptake, "integrator = '" + integrator + "'");
      assertThat(fit.value(ON)).isCloseTo(3, within(1e-3));
      assertThat(refined(fit).value(ON)).isCloseTo(3, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/(x - 1.1)", "(x - 1.1)^-2", "1/(t + 1)/(x - 1.1)^2", "tan(x)"})
  void aControlThatPassesAPoleIsRejected(String cost) {
    Objective fit = plant(0, "u", cost, "");
    assertThat(fit.value(ON)).isInfinite();
    assertThat(fit.whyRejected(ON).orElseThrow()).contains("a denominator passes through 0");
    assertThat(fit.value(new double[] {1, 0, 0})).isFinite();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (x^2 - 1.21)/(x - 1.1)   | 4.2
          if(x > 1.5, 1/(x - 1.1), 0) | log(0.9/0.4)
          """)
  void aZeroOfADenominatorThatDoesNoHarmIsPassed(String cost, String integral) {
    assertThat(refined(plant(0, "u", cost, "")).value(ON))
        .isCloseTo(2 + number(integral), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cos(24*pi*t)                            | 0
          5*t + cos(96*pi*t)/100                  | 10
          1e4*max(0, 1 - 1e4*abs(t - 0.7123))     | 1
          1e5*exp(-((t - 0.7123)*1e5)^2)          | sqrt(pi)
          t + 1e4/cosh(1e4*(t - 0.66))            | 2 + pi
          1e6*if((t - 1.234)^2 < 1e-12, 1, 0)     | 2
          1e3/(1 + (1e3*(t - 1.1))^2)             | atan(900) + atan(1100)
          """)
  void aFeatureOfTimeIsSeenBeforeTheSolve(String price, String integral) {
    assertThat(plant(0, "0", "u*(" + price + ")", "").value(ON))
        .isCloseTo(number(integral), within(2e-5));
  }

  /** A system in Java shows nothing of its form. */
  private static OdeFit code(DoubleBinaryOperator rateAtTimeAndState) {
    Ode ode =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[] {1};
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = u[0] * rateAtTimeAndState.applyAsDouble(t, x[0]);
            return 0;
          }

          @Override
          public double terminalCost(double[] x) {
            return x[0];
          }
        };
    return OdeFit.of(ode, IntervalMesh.uniform(0, 2, 3), Levels.of(0, 1));
  }

  @Test
  void theFinalCheckMendsWhatCodeHides() {
    assertThat(refined(code((t, x) -> Math.cos(24 * Math.PI * t)).build()).value(ON))
        .isCloseTo(1, within(1e-6));
    assertThat(refined(code((t, x) -> x < 1.7 ? 1 : 3).build()).value(ON))
        .isCloseTo(5.6, within(5e-5));
    assertThat(refined(code((t, x) -> -x / (1e-6 + x)).implicit(true).build()).value(ON))
        .isCloseTo(0, within(1e-5));
  }

  @Test
  void stepsThatMayNotBeMendedAreInDoubtWithTheCheckedValue() {
    Objective fit = code((t, x) -> 1 + Math.cos(24 * Math.PI * t)).substeps(1).build();
    assertThat(fit.refined(ON)).isEmpty();
    assertThat(fit.warnings(ON).get(0))
        .startsWith(
            "the simulation is in doubt: the fit is 5.0, but a check with error control gives 3.0");
  }
}
