package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.Problem;
import org.slipsolver.contract.SubproblemSolverContract;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import org.slipsolver.core.input.ControlFile;

class SuiteTest {
  /** The cost is 1 − ∫u, so the optimum is −1, or −0.5 if x may not pass 1.5. */
  private static final String PROBLEM =
      """
      type = "ode"
      interval = [0, 2]
      cells = 4
      controls = ["u"]
      levels = [0, 1]
      alpha = 0
      terminal_cost = "1 - x"
      states.x = { initial = 0, rate = "u" }
      """;

  @TempDir Path folder;
  @TempDir Path out;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Outcome suite(Path problems, String... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of("bench", "suite", problems, "--out", out, "--json", "--methods=slip"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void eachRunGetsItsVerdictAgainstTheBestKnownValue() throws IOException {
    for (String name : List.of("a/better", "a/missed", "a/reached", "a/unknown", "b/other")) {
      write(name + ".toml", PROBLEM);
    }
    write("a/violated.toml", PROBLEM + "terminal_constraints = ['x >= 3']");
    write(
        "best.json",
        """
        {"a/better": {"objective": -0.5}, "a/missed": {"objective": -1.25, "allowance": 0.1},
         "a/reached": {"objective": -1.25, "allowance": 0.3}, "a/violated": {"objective": 5}}
        """);
    JsonNode report = suite(folder.resolve("a")).json();
    assertThat(report.get("runs").findValuesAsText("verdict"))
        .containsExactly("better", "missed", "reached", "solved", "violated");
    assertThat(report.at("/runs/1/percentAbove").asDouble()).isCloseTo(20, within(1e-9));
    assertThat(report.at("/methods/0/reached").asInt()).isEqualTo(2);
    assertThat(out.resolve(report.at("/runs/1/control").asText()))
        .content()
        .endsWith("3,1.5,2.0,1\n");
    assertThat(out.resolve("report.html")).content().contains("a/missed");
  }

  @Test
  void aRunWithinToleranceIsBestThoughAViolatedOneCostsLess() throws IOException {
    write("p.toml", PROBLEM.replace("1 - x", "x") + "terminal_constraints = ['x >= 1']");
    JsonNode report = suite(folder, "--methods=round", "--radius=0").json();
    assertThat(report.get("runs").findValuesAsText("status"))
        .containsExactly("violated", "feasible");
    assertThat(report.get("methods").findValuesAsText("best")).containsExactly("0", "1");
  }

  @Test
  void aBadProblemAndAWrongProofAreReportedAndEndNothing() throws IOException {
    write("bad.toml", "type = 'oed'");
    write(
        "good.toml",
        "type = 'convolution'\ninterval = [0, 1]\ncells = 4\nlevels = [0, 1]\nalpha = 0\nkernel = '1'\ntarget = 't'");
    write("best.json", "{\"good\": {\"objective\": -1}}");
    Outcome outcome = suite(folder, "--methods=miqp");
    outcome.failed(1, "2 of 4 runs gave no result", "good: the lower bound of miqp lies above");
    assertThat(outcome.out()).contains("there is no problem 'oed'");
  }

  @Test
  void theDefaultIsComparedWithABackendAloneOnLinearPlantsOnly() throws IOException {
    Plugins.discover().subproblemSolvers().stream()
        .filter(solver -> List.of("scip", "ortools-cpsat").contains(solver.id()))
        .forEach(SubproblemSolverContract::assumeAvailable);
    write("linear.toml", PROBLEM + "constraints = ['x <= 1.5']");
    write("curved.toml", PROBLEM.replace("1 - x", "exp(-x)"));
    Outcome outcome = suite(folder, "--methods=auto", "--alone=scip,ortools-cpsat");
    JsonNode alone = outcome.json().get("alone");
    assertThat(outcome.err()).contains("ortools-cpsat is left out: CP-SAT would round");
    assertThat(alone.findValuesAsText("problem")).containsExactly("linear", "linear");
    assertThat(alone.findValuesAsText("solver")).containsExactly("default", "scip");
    for (JsonNode row : alone) {
      assertThat(row.get("objective").asDouble()).isCloseTo(-0.5, within(1e-9));
      assertThat(row.get("ratioToBest").asDouble()).isPositive();
    }
    assertThat(out.resolve("alone.md")).content().contains("| linear | -0.5, ", "| -0.5, proven, ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                          | --only=q         | there is no problem or folder 'q'
          {}                          | --backends=bnb   | none of them serves the method slip
          {}                          | --alone=dp       | the backend 'dp' solves no MILP
          {}                          | --alone=all      | --alone compares with the method auto
          {"p": 1}                    | --seed=0         | 'p' needs a number as its objective
          {"p": {"objective": 1}      | --seed=0         | best.json, line 1
          """)
  void badInputIsRefusedBeforeAnyRun(String best, String flag, String cause) throws IOException {
    write("p.toml", PROBLEM);
    write("best.json", best);
    suite(folder, flag).failed(2, cause);
    assertThat(out).isEmptyDirectory();
  }

  /** Each value was computed by an independent simulation of the control that stands beside it. */
  @Test
  void eachShippedProblemGivesItsBestKnownValueAtItsBestKnownControl() throws IOException {
    Path shipped = Path.of("../examples/suite");
    JsonNode all = new ObjectMapper().readTree(shipped.resolve("best.json").toFile());
    try (Stream<Path> files = Files.walk(shipped)) {
      assertThat(files.filter(file -> file.toString().endsWith(".toml"))).hasSize(all.size());
    }
    Plugins plugins = Plugins.discover();
    for (Map.Entry<String, JsonNode> entry : all.properties()) {
      Path control = shipped.resolve(entry.getKey() + ".control.json");
      try (Problem problem = plugins.load(shipped.resolve(entry.getKey() + ".toml").toString())) {
        if (entry.getKey().equals("hard/subway-limit")) {
          continue; // Only its value is published.
        }
        ControlFile best = ControlFile.open(control, problem);
        Evaluation found = Slip.solver(plugins).evaluate(problem, best.control(), best.reals());
        double objective = entry.getValue().get("objective").asDouble();
        assertThat(found.objective())
            .as(entry.getKey())
            .isCloseTo(objective, within(2e-5 * Math.abs(objective)));
        assertThat(found.brokenRules()).as(entry.getKey()).isEmpty();
      }
    }
  }
}
