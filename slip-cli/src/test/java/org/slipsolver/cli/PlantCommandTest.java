package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules, constraints, dates and real unknowns in the command, on a tank that a pump fills. */
class PlantCommandTest {
  private static final String TANK =
      """
      type = "ode"
      controls = ["pump"]
      levels = [0, 1]
      alpha = 0
      cells = 4
      states.tank = { initial = 0, rate = "pump" }
      """;
  private static final String DAY =
      TANK
          + """
          interval = [0, 4]
          running_cost = "price*pump"
          terminal_constraints = ["tank >= 2"]
          clock = { start = 2031-05-01T00:00:00, unit = "h" }
          inputs.price = { file = "prices.csv", column = "EUR", interpolation = "hold" }
          """;

  /** Filling to 1.3 takes that long. */
  private static final String SOONEST =
      TANK
          + """
          interval = [0, "T"]
          terminal_cost = "T"
          switching_times = "free"
          terminal_constraints = ["tank == 1.3"]
          variables.T = { min = 1, max = 3 }
          """;

  @TempDir Path folder;

  private Path problem(String text) throws IOException {
    Files.writeString(
        folder.resolve("prices.csv"),
        "when,EUR\n2031-05-01 00:00,5\n2031-05-01 01:00,1\n2031-05-01 02:00,2\n2031-05-01 03:00,4\n2031-05-01 04:00,9\n");
    return Files.writeString(folder.resolve("p.toml"), text);
  }

  @Test
  void theSummaryNamesTheDataAndShowsTheScheduleInDates() throws IOException {
    Outcome outcome = Outcome.of("solve", problem(DAY));
    assertThat(outcome.out())
        .as(outcome.err())
        .contains(
            "inputs.price from prices.csv: 'EUR' over 'when', lines 2 to",
            "times as they stand, since the clock has no zone; each value counts from its stamp",
            "objective     3.000000e+00",
            "found by",
            "substeps")
        .containsPattern("2031-05-01 01:00 +2031-05-01 03:00 +2 +1\n");
  }

  @Test
  void aReplacedValueChangesTheResultAndIsRecorded() throws IOException {
    Path out = folder.resolve("out");
    JsonNode result =
        Outcome.of("solve", problem(DAY), "--set", "tank=1", "--out", out, "--json").json();
    assertThat(result.get("control")).hasToString("[0,1,0,0]");
    assertThat(new ObjectMapper().readTree(out.resolve("result.json").toFile()).at("/settings/set"))
        .hasToString("{\"states.tank.initial\":\"1\"}");
    Outcome.of("solve", problem(DAY), "--set", "tank").failed(2, "name=value");
  }

  @Test
  void aLimitOutOfReachExitsWithThreeAndWritesTheNearestControl() throws IOException {
    Path out = folder.resolve("out");
    Outcome outcome =
        Outcome.of("solve", problem(DAY.replace(">= 2", ">= 5")), "--out", out, "--json");
    outcome.failed(
        3, "'tank >= 5' is broken by 1 at t = 4 (2031-05-01 04:00)", "proven that no control");
    JsonNode result = new ObjectMapper().readTree(outcome.out());
    assertThat(result.get("status").asText()).isEqualTo("violated");
    assertThat(result.get("violation").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(result.get("objective").asDouble()).isCloseTo(5 + 1 + 2 + 4, within(1e-9));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("is broken by 1", "\"style\":\"limit\"");
  }

  @Test
  void evaluateNamesWhatAControlBreaks() throws IOException {
    Path file = problem(DAY + "rules = { min_dwell = [0, 2], max_switches = 1 }");
    Path control = Files.writeString(folder.resolve("c.csv"), "0\n1\n0\n0\n");
    JsonNode found = Outcome.of("evaluate", file, "--control", control, "--json").json();
    assertThat(found.get("violation").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(found.get("brokenRules")).hasSize(2);
    assertThat(Outcome.of("evaluate", file, "--control", control).out())
        .contains("min_dwell", "max_switches", "'tank >= 2' is broken by 1");
  }

  @Test
  void evaluateAndStartTakeBackAllThatSolveWrote() throws IOException {
    Path file = problem(SOONEST);
    Path out = folder.resolve("out");
    JsonNode result = Outcome.of("solve", file, "--effort=0.1", "--out", out, "--json").json();
    assertThat(result.at("/variables/T").asDouble()).isCloseTo(1.3, within(1e-5));
    assertThat(result.get("nodes")).hasSize(result.get("control").size() + 1);
    for (String name : List.of("control.csv", "schedule.csv", "result.json")) {
      JsonNode again =
          Outcome.of("evaluate", file, "--control", out.resolve(name), "--json").json();
      assertThat(again.get("objective")).as(name).isEqualTo(result.get("objective"));
      assertThat(again.get("violation").asDouble()).as(name).isLessThanOrEqualTo(1e-6);
    }
    assertThat(
            Outcome.of(
                    "solve",
                    file,
                    "--time-limit=0",
                    "--start",
                    out.resolve("control.csv"),
                    "--json")
                .json()
                .get("variables"))
        .isEqualTo(result.get("variables"));
    Path bare = Files.writeString(folder.resolve("c.csv"), "1\n1\n1\n1\n");
    Outcome.of("evaluate", file, "--control", bare).failed(2, "'T' needs a value");
    Outcome.of("solve", file, "--certify").failed(2, "--certify does not take variables");
  }

  /** From an empty tank 1.3 can be reached in time, but not from −2. */
  @Test
  void aSweepKeepsAViolatedResultWithItsRealUnknowns() throws IOException {
    Path file = problem(SOONEST);
    Path plan =
        Files.writeString(
            folder.resolve("plan.toml"), "problems = 'p.toml'\nmethods = 'slip'\nset.tank = -2");
    Path out = folder.resolve("out");
    JsonNode run = Outcome.of("bench", "sweep", plan, "--out", out, "--json").json().at("/runs/0");
    assertThat(run.get("status").asText()).isEqualTo("violated");
    assertThat(run.get("variables.T").asDouble()).isCloseTo(3, within(1e-4));
    JsonNode again =
        Outcome.of(
                "evaluate",
                file,
                "--set=tank=-2",
                "--control",
                out.resolve(run.get("control").asText()),
                "--json")
            .json();
    assertThat(again.get("violation").asDouble()).isCloseTo(0.3, within(1e-4));
    assertThat(out.resolve("report.html")).content().contains("Control: pump");
  }

  /** The two cells around t = 2 are the cheapest, at 1/3 each. */
  @Test
  void aQuadraticPlantWithoutStatesIsProven() throws IOException {
    for (String power : new String[] {"pump", "pump^2"}) {
      Path file =
          Files.writeString(
              folder.resolve("stateless.toml"),
              "type = 'ode'\ninterval = [0, 4]\ncells = 4\ndevices.pump.min_total = [0, 2]\n"
                  + "running_cost = '(t - 2)^2*%s'".formatted(power));
      for (String method : new String[] {"auto", "miqp"}) {
        JsonNode result = Outcome.of("solve", file, "--method", method, "--json").json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble()).isCloseTo(2.0 / 3, within(1e-9));
      }
    }
  }
}
