package org.slipsolver.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.Start;

/** The default method on plants whose best values are known from elsewhere. */
class PlantsTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final Slip SLIP = Slip.solver(PLUGINS);

  @TempDir Path folder;

  private static Problem shipped(String name) {
    return PLUGINS.load("../examples/suite/" + name + ".toml");
  }

  private Problem written(String keys) throws IOException {
    return PLUGINS.load(
        Files.writeString(
                folder.resolve("plant.toml"), "type = \"ode\"\ncontrols = [\"u\"]\n" + keys)
            .toString());
  }

  @ParameterizedTest
  @CsvSource({
    "plain/quota, 1.69173956, 0.001",
    "plain/shortfall, 1.36746222, 0.002",
    "plain/unstable, 0.16754582, 0.001",
    "rules/fishing-dwell, 1.36671752, 0.001",
    "constrained/electric-car, 24155.6243, 0.001",
    "constrained/heat-pump, 4.59544302, 0.001"
  })
  void reachesTheBestKnownValue(String name, double best, double allowance) {
    Result result = SLIP.solve(shipped(name));
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective()).isLessThanOrEqualTo(best * (1 + allowance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain/three-tank", "plain/catalyst"})
  void isNeverWorseThanRoundingOrAlgorithmOne(String name) {
    Problem problem = shipped(name);
    double found = SLIP.effort(0.3).solve(problem).objective();
    for (Rounding rounding : Rounding.values()) {
      assertThat(found)
          .isLessThanOrEqualTo(
              SLIP.method(Method.ROUND).rounding(rounding).solve(problem).objective());
    }
    assertThat(found).isLessThanOrEqualTo(SLIP.method(Method.SLIP).solve(problem).objective());
  }

  private static long startsTried(Result result) {
    return result.history().stream().filter(entry -> entry.stage().equals("starts")).count();
  }

  /** The value is the suite's best. Three starts are tried, and each is then polished once more. */
  @Test
  void anEasyPlantEndsEarlyWithOneResultOnAnyThreads() {
    Result alone = SLIP.threads(1).solve(shipped("plain/three-tank"));

    assertThat(alone.objective()).isCloseTo(8.78945476, within(1e-4));
    assertThat(startsTried(alone)).isBetween(1L, 6L);
    assertThat(SLIP.threads(3).solve(shipped("plain/three-tank")).control())
        .isEqualTo(alone.control());
  }

  @Test
  void stagesThatMissAConstraintGetAllTheirWork() throws IOException {
    Problem problem =
        written(
            """
            interval = [0, 1]
            cells = 8
            levels = [0, 1]
            running_cost = "x^2"
            terminal_constraints = ["x >= 2"]
            states.x = { initial = 0, rate = "u - x^2" }
            """);

    assertThat(startsTried(SLIP.solve(problem))).isGreaterThanOrEqualTo(24);
  }

  /** Relaxed, the plant reaches 1.365481. The kink in its end cost stops a descent above that. */
  @Test
  void aRelaxedFitAboveTheMinimumComesWithAWarning() {
    Result result = SLIP.method(Method.ROUND).solve(shipped("plain/shortfall"));
    assertThat(
            result.relaxedFit().orElseThrow() < 1.36746
                || result.warnings().toString().contains("relax"))
        .isTrue();
    assertThat(SLIP.method(Method.ROUND).solve(shipped("plain/fishing")).warnings()).isEmpty();
  }

  /**
   * With u² = 1 throughout, x = 1 − e⁻ᵗ, and J = ∫ e⁻²ᵗ dt. The gradient by u is 0 at the start.
   */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ROUND"})
  void pricesLevelsWhereTheGradientMisleads(Method method) throws IOException {
    Problem problem =
        written(
            """
        interval = [0, 2]
        cells = 20
        levels = [-1, 0, 1]
        alpha = 0
        running_cost = "(x - 1)^2"
        states.x = { initial = 0, rate = "u^2 - x" }
        """);
    assertThat(SLIP.method(method).effort(0.1).solve(problem).objective())
        .isCloseTo((1 - Math.exp(-4)) / 2, within(1e-5));
  }

  /** Either level held for long takes x out of (0, 1), where the root is defined. */
  @Test
  void findsAControlWhereNoConstantLevelCanBeSimulated() throws IOException {
    Problem problem =
        written(
            """
        interval = [0, 4]
        cells = 40
        levels = [-1, 1]
        alpha = 0
        running_cost = "-sqrt(x*(1 - x))"
        states.x = { initial = 0.45, rate = "u" }
        """);
    Slip slip = SLIP.effort(0.1);
    // The best control swings between 0.45 and 0.55, where the root's mean is 0.5 − 0.05²/3.
    assertThat(slip.solve(problem).objective()).isCloseTo(-4 * (0.5 - 0.0025 / 3), within(1e-4));
    assertThat(slip.start(Start.of(new int[40])).solve(problem).warnings())
        .anyMatch(warning -> warning.contains("start 'given'"));
    assertThatThrownBy(() -> slip.method(Method.SLIP).solve(problem)).hasMessageContaining("start");
  }

  @Test
  void namesTheStateAndTheTimeIfNothingCanBeSimulated() throws IOException {
    Problem problem =
        written(
            """
        interval = [0, 4]
        cells = 40
        levels = [0, 1]
        alpha = 0
        running_cost = "u"
        states.runaway = { initial = 1, rate = "runaway^2 + u" }
        """);
    assertThatThrownBy(() -> SLIP.effort(0.1).solve(problem))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll("runaway", "t = ");
  }

  /** A least dwell of 30 cells is more than the first radius lets change. */
  @Test
  void aRadiusBelowTheLeastDwellIsNotTakenForStationarity() throws IOException {
    Problem problem =
        written(
            """
        interval = [0, 1]
        cells = 100
        levels = [0, 1]
        boundary = [0, 0]
        alpha = 0.001
        running_cost = "-u"
        states.x = { initial = 0, rate = "u" }
        rules = { min_dwell = 0.3, windows = [{ from = 0.5, to = 1, levels = [0] }] }
        """);
    assertThat(SLIP.method(Method.SLIP).radius(0.02).solve(problem).objective())
        .isCloseTo(-0.5 + 0.002, within(1e-9));
  }

  /** The optimum with free switching times is 4.52635e-3, and that on 2,048 cells 4.52661e-3. */
  @Test
  void carriesTheSwitchesToTheirPlacesOnAFineMesh() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("fine.toml"),
            """
        type = "convolution"
        interval = [-1, 1]
        cells = 16384
        levels = [-2, -1, 0, 1, 2]
        alpha = 1e-4
        kernel = "-0.1*sqrt(2)*pi*exp(-pi*(t - 1)/sqrt(2))*sin(pi*(t - 1)/sqrt(2))"
        target = "0.4*cos(2*pi*t)"
        """);
    assertThat(SLIP.effort(0.3).solve(PLUGINS.load(file.toString())).objective())
        .isBetween(4.5263e-3, 4.5265e-3);
  }
}
