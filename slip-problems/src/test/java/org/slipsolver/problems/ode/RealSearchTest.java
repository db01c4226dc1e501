package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.GradientCheck;
import org.slipsolver.core.Method;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.Start;

/** Whole solves with real unknowns, against optima that are known in closed form. */
class RealSearchTest {
  private static final Slip SLIP = Slip.solver(OdeText.PLUGINS).effort(0.01).threads(1);
  private static final String ON_OFF = "controls = ['u']\nlevels = [0, 1]\n";
  private static final String UNIT = "interval = [0, 1]\ncells = 8\n" + ON_OFF;
  private static final String FREE = "switching_times = 'free'\n";
  private static final String CLOCK = "states.x = { initial = 0, rate = 'u' }\n";

  /** Ten metres from rest to rest, at a speed of at most 2. */
  private static final String TRIP =
      FREE
          + """
          interval = [0, "T"]
          cells = 12
          controls = ["u"]
          levels = [-1, 0, 1]
          alpha = 0.001
          terminal_cost = "T"
          constraints = ["v <= 2"]
          terminal_constraints = ["x == 10", "v == 0"]
          variables.T = { min = 0, max = 30 }
          states = { x = { initial = 0, rate = "v" }, v = { initial = 0, rate = "u" } }
          """;

  @TempDir Path folder;

  private Problem load(String keys) {
    return OdeText.load(folder, keys);
  }

  /** Solves, and checks that the result is what its control and reals evaluate to. */
  private Result solve(Slip slip, String keys) {
    Problem problem = load(keys);
    Result result = slip.solve(problem);
    Evaluation again = slip.evaluate(problem, result.control(), result.reals());
    assertThat(again.objective()).isEqualTo(result.objective());
    assertThat(again.brokenRules()).isEmpty();
    result
        .lowerBound()
        .ifPresent(bound -> assertThat(bound).isLessThanOrEqualTo(result.objective()));
    return result;
  }

  private static double[] switches(Result result) {
    int[] control = result.control();
    double[] nodes = result.reals().nodes().orElseThrow();
    return IntStream.range(1, control.length)
        .filter(i -> control[i] != control[i - 1])
        .mapToDouble(i -> nodes[i])
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SLIP", "ROUND"})
  void aSwitchMovesToWhereThePriceChangesItsSign(Method method) {
    Result result =
        solve(
            SLIP.method(method),
            UNIT
                + FREE
                + CLOCK
                + "alpha = 0.001\nlevel_costs = [0, -0.3]\nrunning_cost = '(t - 0.07)*u'");
    assertThat(switches(result)).containsExactly(new double[] {0.37}, within(1e-7));
    assertThat(result.objective()).isCloseTo(0.001 - 0.37 * 0.37 / 2, within(1e-12));
    assertThat(result.stationarity().orElseThrow()).isLessThan(1e-7);
    assertThat(result.reals().nodes().orElseThrow()).hasSize(10).contains(0.25, 0.375);
  }

  @Test
  void aPulseNarrowerThanACellIsInserted() {
    Result result =
        solve(
            SLIP.method(Method.SLIP).effort(1),
            UNIT + FREE + CLOCK + "alpha = 1e-7\nrunning_cost = '((t - 0.55)^2 - 0.0004)*u'");
    assertThat(switches(result)).containsExactly(new double[] {0.53, 0.57}, within(1e-6));
  }

  @Test
  void stretchesThatDoNotPayVanish() {
    Slip slip =
        SLIP.method(Method.SLIP).radius(0).start(Start.of(new int[] {1, 0, 1, 1, 0, 1, 0, 1}));
    Result result = solve(slip, UNIT + FREE + CLOCK + "alpha = 0\nrunning_cost = 'u'");
    assertThat(result.control()).hasSize(8).containsOnly(0);
  }

  /** The price is 1, 3 and 2 from t = 0, 1 and 2 on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          terminal_constraints = ['x == 1.3'] | 1.6
          rules.min_total = [0, 1.3] | 1.6
          rules = { min_total = [0, 1.3], max_total = [inf, 1.3] } | 1.6
          rules = { min_total = [0, 1.3], min_dwell = [0, 1.1] } | 1.7
          rules = { min_total = [0, 1.3], max_dwell = [inf, 0.35], min_dwell = [0.2, 0] } | 1.9
          rules = { min_total = [0, 1.3], max_switches = 1 } | 1.9
          rules = { min_total = [0, 1.3], windows = [{ from = 0.3, to = 0.6, levels = [0] }] } | 1.9
          """)
  void freeTimesKeepTheRulesAndRestOnJumpsOfTheData(String limit, double cost) {
    String keys = "interval = [0, 4]\ncells = 16\nalpha = 0\nrunning_cost = 'price*u'\n";
    String data = "inputs.price = { file = 'data.csv', interpolation = 'hold' }\n";
    Result result = solve(SLIP.effort(0.05), keys + ON_OFF + FREE + CLOCK + data + limit);
    assertThat(result.objective()).isCloseTo(cost, within(1e-5));
  }

  @Test
  void rulesThatClashOffTheGridTooAreNamed() {
    assertThatThrownBy(
            () ->
                solve(
                    SLIP,
                    UNIT + FREE + CLOCK + "alpha = 0\nrunning_cost = 'u'\nrules.min_total = 0.6"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("min_total", "one may exist");
  }

  @Test
  void theLeastTimeAcceleratesCoastsAndBrakesOnAnyNumberOfThreads() {
    Result result = solve(SLIP, TRIP);
    assertThat(result.isViolated()).isFalse();
    assertThat(switches(result)).containsExactly(new double[] {2, 5}, within(1e-5));
    assertThat(result.reals().variables().get("T")).isCloseTo(7, within(1e-5));
    assertThat(solve(SLIP.threads(2), TRIP).objective()).isEqualTo(result.objective());
  }

  @Test
  void aDwellTimeHoldsWhileTheEndMoves() {
    // Without the limit on its speed, the trip takes 2√10; the dwell stretches it to 2 × 3.5 and
    // more.
    String keys =
        TRIP.replace("v <= 2", "v <= 9").replace("x == 10", "x >= 10") + "rules.min_dwell = 3.5";
    assertThat(solve(SLIP.effort(0.05), keys).reals().variables().get("T"))
        .isCloseTo(7, within(1e-5));
  }

  @Test
  void anImpossibleTripIsReportedAsViolated() {
    Result result = solve(SLIP, TRIP.replace("max = 30", "max = 4"));
    assertThat(result.isViolated()).isTrue();
    assertThat(result.violation().orElseThrow()).isBetween(0.1, 6.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SLIP", "ROUND"})
  void aContinuousControlFillsWhatTheLevelsLeave(Method method) {
    String keys =
        "alpha = 0\nrunning_cost = '(u + valve - 0.25 - 1.5*step(t - 0.5))^2'\ncontinuous.valve = { min = 0, max = 0.5 }";
    Result result = solve(SLIP.method(method), UNIT + CLOCK + keys);
    assertThat(result.control()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
    assertThat(result.reals().continuous().get("valve"))
        .containsExactly(new double[] {0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.5}, within(1e-6));
    assertThat(result.reals().nodes()).isEmpty();
  }

  @Test
  void aSizeIsChosenTogetherWithTheTimeThatItRuns() {
    // Running k of 8 cells needs the size 8/k, so J = k/8 + 0.25·8/k, which is least at k = 4.
    String keys =
        """
        alpha = 0
        running_cost = "u"
        terminal_cost = "0.25*size"
        terminal_constraints = ["x >= 1"]
        variables.size = { min = 0.1, max = 20 }
        states.x = { initial = 0, rate = "size*u" }
        """;
    Result result = solve(SLIP, UNIT + keys);
    assertThat(result.reals().variables().get("size")).isCloseTo(2, within(1e-5));
    assertThat(result.objective()).isCloseTo(1, within(1e-5));
  }

  /** Bryson and Denham's problem, whose least cost is 4/(9·limit). */
  @ParameterizedTest
  @CsvSource({"0.111, 20", "0.05, 100", "0.08, 1000"})
  void aStateRidesOnItsLimitWithinTheTolerance(double limit, int bound) {
    String keys =
        """
        interval = [0, 1]
        cells = 100
        controls = ["u"]
        levels = [0]
        alpha = 0
        running_cost = "a^2/2"
        constraints = ["x <= %s"]
        terminal_constraints = ["x == 0", "v == -1"]
        continuous.a = { min = -%d, max = %<d }
        states = { x = { initial = 0, rate = "v" }, v = { initial = 1, rate = "a" } }
        """;
    Result result = solve(SLIP.method(Method.ROUND), keys.formatted(limit, bound));
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective() * 9 * limit / 4).isCloseTo(1, within(2e-3));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.25", "0.5, 0.5"})
  void aMachineStopsAlthoughItsOutputIsHeldInTheIntegerSteps(double dwell, double running) {
    // An output of 1 in all costs r + 1/(16·r) if it runs for the time r, which is least at 1/4.
    String keys =
        """
        alpha = 0.001
        boundary = [0, 0]
        running_cost = "u + q^2/16"
        constraints = ["q <= 10*u"]
        terminal_constraints = ["x >= 1"]
        continuous.q = { min = 0, max = 10 }
        states.x = { initial = 0, rate = "q" }
        rules = { min_dwell = [0, %s], windows = [{ from = 0.875, to = 1, levels = [0] }] }
        """;
    assertThat(solve(SLIP.effort(0.03), UNIT + keys.formatted(dwell)).objective())
        .isCloseTo(running + 1 / (16 * running) + 0.002, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"AUTO, free", "SLIP, free", "ROUND, grid"})
  void rulesThatClashAtTheFirstEndAreKeptAtAnother(Method method, String times) {
    String keys =
        """
        interval = [0, "T"]
        cells = 20
        alpha = 0
        terminal_cost = "T"
        variables.T = { min = 0, max = 21 }
        rules = { min_total = [7, 13], max_dwell = [inf, 2.2] }
        switching_times = "%s"
        """;
    Result result = solve(SLIP.method(method).effort(0.03), keys.formatted(times) + ON_OFF + CLOCK);
    assertThat(result.objective()).isCloseTo(20, within(1e-6));
  }

  @Test
  void aStartThatNearlyMeetsItsConstraintsIsNotLost() {
    // Each half period against the motion takes 2 off the amplitude, so 30 takes 15π.
    String keys =
        """
        interval = [0, "T"]
        cells = 30
        controls = ["u"]
        levels = [-1, 1]
        alpha = 1e-4
        terminal_cost = "T"
        terminal_constraints = ["x == 0", "v == 0"]
        variables.T = { min = 1, max = 100, start = 47.1238 }
        states = { x = { initial = 30, rate = "v" }, v = { initial = 0, rate = "u - x" } }
        """;
    Start swings = Start.of(IntStream.range(0, 30).map(i -> 1 - i / 2 % 2).toArray());
    Result result = solve(SLIP.method(Method.SLIP).start(swings), FREE + keys);
    assertThat(result.isViolated()).isFalse();
    assertThat(result.reals().variables().get("T")).isCloseTo(15 * Math.PI, within(1e-3));
  }

  @Test
  void aNarrowBandIsKeptByMoreSwitchesThanCells() {
    String keys =
        """
        interval = [0, 1]
        cells = 16
        alpha = 0.001
        running_cost = "u"
        constraints = ["x >= -0.02", "x <= 0.02"]
        states.x = { initial = 0, rate = "2*u - 1" }
        """;
    assertThat(solve(SLIP, keys + ON_OFF + FREE).isViolated()).isFalse();
  }

  @Test
  void aFineGridIsRelaxedFromACoarseOne() {
    Result result =
        solve(
            SLIP.method(Method.ROUND),
            TRIP.replace("cells = 12", "cells = 140")
                .replace(FREE, "tolerance = 0.3\n")
                .replace("max = 30", "max = 15"));
    assertThat(result.relaxedFit().orElseThrow()).isCloseTo(7, within(0.05));
  }

  @Test
  void periodicOperationMatchesTheBestOfAllControls() {
    String keys =
        """
        alpha = 0.001
        running_cost = "(x - 0.4)^2"
        terminal_constraints = ["x == x0"]
        variables.x0 = { min = 0, max = 1 }
        states.x = { initial = "x0", rate = "2*(u - x)" }
        """;
    double decay = Math.exp(-0.25);
    double least = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 256; bits++) {
      double x = 0;
      for (int cell = 0; cell < 8; cell++) {
        x = x * decay + ((bits >> cell) & 1) * (1 - decay);
      }
      x /= 1 - Math.exp(-2);
      double cost = 0.001 * Integer.bitCount((bits ^ (bits >> 1)) & 127);
      for (int cell = 0; cell < 8; cell++) {
        int u = (bits >> cell) & 1;
        cost +=
            Math.pow(u - 0.4, 2) / 8
                + (u - 0.4) * (x - u) * (1 - decay)
                + Math.pow(x - u, 2) * (1 - decay * decay) / 4;
        x = u + (x - u) * decay;
      }
      least = Math.min(least, cost);
    }
    Result result = solve(SLIP.effort(0.1), UNIT + keys);
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective()).isCloseTo(least, within(1e-6));
  }

  @Test
  void otherValuesAreTriedIfTheStartCannotBeSimulated() {
    String keys =
        UNIT
            + CLOCK
            + "alpha = 0\nrunning_cost = 'u + k - sqrt(k - %s)'\nvariables.k = { min = 0, max = 2, start = 0 }";
    assertThat(solve(SLIP, keys.formatted(0.5)).reals().variables().get("k"))
        .isCloseTo(0.75, within(1e-5));
    assertThatThrownBy(() -> solve(SLIP, keys.formatted(3)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("the running cost is NaN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "running_cost = 'sqrt(0.5 - x)*u + sqrt(0.3 - x)'",
        "running_cost = 'x*sqrt(k - 1.5)'\nvariables.k = { min = 0, max = 2 }"
      })
  void theGradientIsCheckedElsewhereIfTheMiddleCannotBeSimulated(String cost) {
    GradientCheck check = GradientCheck.of(load(UNIT + CLOCK + "alpha = 0\n" + cost), 0);
    assertThat(check.probes()).isNotEmpty();
    assertThat(check.relativeError()).isLessThan(1e-5);
  }

  @Test
  void aTimeLimitOfZeroReturnsTheStartWithItsReals() {
    assertThat(SLIP.timeLimit(0).solve(load(TRIP)).reals().variables()).containsEntry("T", 15.0);
  }

  @Test
  void theExactMethodRefuses() {
    assertThatThrownBy(() -> SLIP.method(Method.MIQP).solve(load(TRIP)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("miqp");
  }

  @Test
  void noiseInTheSlopeOfAConstraintThatTheControlCannotMoveIsNoFault() {
    Ode tank =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[] {1.5};
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = u[1] - 0.4 * x[0];
            return u[0] + u[1] * u[1] / 2;
          }

          @Override
          public List<Unknown> continuous() {
            return List.of(new Unknown("valve", 0, 2));
          }

          @Override
          public List<StateConstraint> terminalConstraints() {
            return List.of(StateConstraint.zero("full", (t, x, u) -> x[0] - 2.5));
          }
        };
    IntervalMesh mesh = IntervalMesh.uniform(0, 10, 20);
    Levels levels = Levels.of(0, 1);
    Problem problem = Problem.builder(mesh, levels, OdeFit.of(tank, mesh, levels).build()).build();
    for (int seed = 0; seed < 5; seed++) {
      assertThat(GradientCheck.of(problem, seed).relativeError()).isLessThan(1e-5);
    }
  }

  @Test
  void aJavaSystemGetsTheSame() {
    Ode trip =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[2];
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = x[1];
            rate[1] = u[0];
            return 1;
          }

          @Override
          public List<StateConstraint> terminalConstraints() {
            return List.of(
                StateConstraint.zero("there", (t, x, u) -> x[0] - 9),
                StateConstraint.zero("at rest", (t, x, u) -> x[1]));
          }

          @Override
          public List<Unknown> variables() {
            return List.of(new Unknown("T", 1, 19));
          }

          @Override
          public OptionalDouble end(double[] variables) {
            return OptionalDouble.of(variables[0]);
          }

          @Override
          public boolean freeSwitchingTimes() {
            return true;
          }
        };
    IntervalMesh mesh = IntervalMesh.uniform(0, 10, 7);
    Levels levels = Levels.of(-1, 1);
    Result result =
        SLIP.solve(Problem.builder(mesh, levels, OdeFit.of(trip, mesh, levels).build()).build());
    assertThat(result.objective()).isCloseTo(6, within(1e-5));
    assertThat(switches(result)).containsExactly(new double[] {3}, within(1e-5));
  }
}
