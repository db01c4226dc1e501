package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Start;
import org.slipsolver.problems.ode.Ode;
import org.slipsolver.problems.ode.OdeFit;
import org.slipsolver.problems.ode.StateConstraint;

/** Plants with devices, reals and limits, whose optima are known in closed form. */
class SitesTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final Slip SLIP = Slip.solver(PLUGINS);

  /** Six units of heat are due, and the hours cost 1, 2, 3 and 4. The burner gives 2.5 to 4. */
  private static final String BURNER =
      """
      type = "ode"
      interval = [0, 4]
      cells = 4
      running_cost = "(floor(t) + 1)*q"
      constraints = ["q <= 4*u", "q >= 2.5*u"]
      terminal_constraints = ["x >= 6"]
      continuous.q = { min = 0, max = 4 }
      states.x = { initial = 0, rate = "q" }
      devices.u = {}
      """;

  private static final double BURNER_OPTIMUM = 3.5 + 2 * 2.5;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "scip", "ortools-highs", "ortools-cbc"})
  void provesALeastLoadWithEachBackend(String backend) throws IOException {
    for (Method method : List.of(Method.AUTO, Method.MIQP)) {
      Result result = SLIP.method(method).backend(backend).solve(load(BURNER));
      assertThat(result.isOptimal()).isTrue();
      assertThat(result.objective()).isCloseTo(BURNER_OPTIMUM, within(1e-7));
    }
  }

  @Test
  void aBackendForWholeNumbersIsGivenNoRelaxation() throws IOException {
    String cars =
        """
        type = "ode"
        interval = [0, 4]
        cells = 4
        running_cost = "(floor(t) + 1)*(a + 2*b)"
        constraints = ["a + b <= 1"]
        devices = { a.min_total = [0, 1], b.min_total = [0, 2] }
        """;
    Result result = SLIP.backend("ortools-cpsat").effort(0.1).solve(load(cars));
    assertThat(result.objective()).isCloseTo(2 * (1 + 2) + 3, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"u*(y - x)", "(1 - u)*y - x", "if(u > 0.5, y, -x)"})
  void aLevelTimesAStateWithoutLimitsIsLeftToTheOtherStages(String rate) throws IOException {
    Problem problem =
        load(
            """
            type = "ode"
            interval = [0, 1]
            cells = 40
            terminal_cost = "x"
            devices.u = {}
            states.y = { initial = 0, rate = "x - y" }
            """
                + "states.x = { initial = 1, rate = '"
                + rate
                + "' }");
    Result result = SLIP.effort(0.02).solve(problem);
    assertThat(result.history()).noneMatch(entry -> entry.stage().matches("milp|neighbourhoods"));
    assertThat(Slip.milp(problem).columns()).filteredOn(column -> column.isInteger()).hasSize(40);
  }

  @Test
  void saysSoIfNoBackendTakesTheModel() throws IOException {
    Result result = SLIP.backend("dp").effort(0.05).solve(load(BURNER));
    assertThat(result.warnings())
        .anyMatch(note -> note.contains("skipped") && note.contains("'dp'"));
    assertThat(result.lowerBound()).isEmpty();
  }

  @Test
  void aStartThatUsesTheToleranceRefutesNoBound() throws IOException {
    Problem problem = load("tolerance = 0.1\n" + BURNER);
    Reals thin = Reals.none().withContinuous("q", new double[] {3.5, 2.45, 0, 0});
    Result result = SLIP.start(Start.of(new int[] {1, 1, 0, 0}, thin)).solve(problem);
    assertThat(result.objective()).isBetween(3.5 + 2 * 2.45 - 1e-7, BURNER_OPTIMUM + 1e-7);
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(result.objective());
  }

  @Test
  void usesTheToleranceWhereTheLimitsCannotBeKeptWithoutIt() throws IOException {
    Result result =
        SLIP.solve(load("tolerance = 0.01\n" + BURNER.replace("x >= 6", "x >= 16.005")));
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective()).isCloseTo(40, within(0.1));
  }

  @Test
  void namesOnlyTheLimitsThatClash() throws IOException {
    Result result =
        SLIP.solve(load(BURNER.replace("\"x >= 6\"", "\"x <= 20\", \"x >= 1\", \"x <= 2\"")));
    assertThat(result.isViolated()).isTrue();
    assertThat(result.warnings())
        .contains("these limits clash: q <= 4*u; q >= 2.5*u; x >= 1; x <= 2")
        .anyMatch(warning -> warning.startsWith("it is proven"));
  }

  @Test
  void miqpAndExportNameWhatIsNotLinear() throws IOException {
    Problem curved = load(BURNER.replace("rate = \"q\"", "rate = \"sqrt(q)\""));
    assertThatThrownBy(() -> SLIP.method(Method.MIQP).solve(curved))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("miqp", "not piecewise linear");
    Problem free = load("switching_times = \"free\"\n" + BURNER);
    assertThatThrownBy(() -> Slip.milp(free)).hasMessageContaining("switching times are free");
  }

  /** With k hours on, the heat is shared equally, and each hour costs 3 on top of its square. */
  @Test
  void choosesHowManyHoursShareACurvedCost() throws IOException {
    Result result =
        SLIP.effort(0.1)
            .solve(load(BURNER.replace("(floor(t) + 1)*q", "q^2 + 3*u").replace("2.5*u", "0.5*u")));
    double best =
        IntStream.rangeClosed(2, 4).mapToDouble(k -> 36.0 / k + 3 * k).min().orElseThrow();
    assertThat(result.objective()).isCloseTo(best, within(1e-4));
    assertThat(result.lowerBound()).isEmpty();
  }

  /** The least ∫ c·p with ∫ (p − p²/10) = 6 has 1 − p/5 = c/λ, and λ follows from the integral. */
  @Test
  void followsLossesThatGrowWithTheSquareOverALongHorizon() throws IOException {
    int cells = 300;
    Result result =
        SLIP.solve(
            load(
                """
                type = "ode"
                interval = [0, 3]
                cells = 300
                running_cost = "(2 + floor(t))*p"
                terminal_constraints = ["x >= 6"]
                continuous.p = { min = 0, max = 5 }
                states.x = { initial = 0, rate = "p - p^2/10" }
                """));
    double squares = 4 + 9 + 16;
    double lambda = Math.sqrt(2.5 * squares / (7.5 - 6));
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective()).isCloseTo(5 * (9 - squares / lambda), within(1e-4));
    assertThat(result.reals().continuous().get("p")).hasSize(cells);
  }

  /** Vans that need one hour each, one at a time: the largest takes the cheapest hour. */
  @Test
  void sortsManyDevicesOnACurvedPlantAlikeOnAnyThreads() throws IOException {
    double[] power = new Random(3).doubles(7, 1, 2).toArray();
    List<Integer> all = IntStream.range(0, power.length).boxed().toList();
    String text =
        "type = 'ode'\ninterval = [0, 8]\ncells = 8\nrunning_cost = '(floor(t) + 1)*load'\n"
            + all.stream()
                .map(k -> power[k] + "*v" + k)
                .collect(Collectors.joining(" + ", "definitions.load = '", "'\n"))
            + all.stream()
                .map(k -> "v" + k)
                .collect(Collectors.joining(" + ", "constraints = ['wear <= 99', '", " <= 1']\n"))
            + "states.wear = { initial = 1, rate = 'load*sqrt(wear)' }\n"
            + all.stream()
                .map(k -> "devices.v" + k + ".min_total = [0, 1]\n")
                .collect(Collectors.joining());
    Arrays.sort(power);
    double best = all.stream().mapToDouble(k -> power[k] * (power.length - k)).sum();
    Result result = SLIP.effort(0.02).threads(2).solve(load(text));
    assertThat(result.objective()).isCloseTo(best, within(1e-7));
    assertThat(SLIP.effort(0.02).threads(1).solve(load(text)).values()).isEqualTo(result.values());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void solvesAnOdeInJavaAndProvesItIfItIsDeclaredLinear(boolean isDeclared) {
    Ode burner =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[1];
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = u[1];
            return (Math.floor(t) + 1) * u[1];
          }

          @Override
          public List<Unknown> continuous() {
            return List.of(new Unknown("q", 0, 4));
          }

          @Override
          public List<StateConstraint> constraints() {
            return List.of(
                new StateConstraint("most", (t, x, u) -> u[1] - 4 * u[0], false),
                new StateConstraint("least", (t, x, u) -> 2.5 * u[0] - u[1], false));
          }

          @Override
          public List<StateConstraint> terminalConstraints() {
            return List.of(new StateConstraint("due", (t, x, u) -> 6 - x[0], false));
          }

          @Override
          public boolean isLinear() {
            return isDeclared;
          }
        };
    IntervalMesh mesh = IntervalMesh.uniform(0, 4, 4);
    Levels levels = Levels.of(0, 1);
    Result result =
        SLIP.effort(0.1)
            .solve(Problem.builder(mesh, levels, OdeFit.of(burner, mesh, levels).build()).build());
    assertThat(result.objective()).isCloseTo(BURNER_OPTIMUM, within(1e-5));
    assertThat(result.isOptimal()).isEqualTo(isDeclared);
  }

  private Problem load(String text) throws IOException {
    return PLUGINS.load(Files.writeString(folder.resolve("site.toml"), text).toString());
  }
}
