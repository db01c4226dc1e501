package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesCommandTest {
  private static final String PLANT = "type = 'ode'\ninterval = [0, 4]\ncells = 4\n";

  /** Only a pays, and only before t = 2. There are 192 combinations. */
  private static final String SEVEN =
      PLANT
          + """
          running_cost = "(t - 2)*a + b + c + d + f + g + h"
          constraints = ["a + b + c + d + f + g + h <= 2"]
          [devices]
          a = { levels = [0, 1, 2], left = 0, start_cost = 0.1, stop_cost = 0.01, min_dwell = 2 }
          b = {}
          c = {}
          d = {}
          f = {}
          g = {}
          h = {}
          """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void everyFileOfAResultGivesItsObjectiveAgain() throws IOException {
    Path problem = file("seven.toml", SEVEN);
    Path out = folder.resolve("out");
    Outcome solved =
        Outcome.of("solve", problem, "--backend", "dp", "--effort", 0.02, "--out", out);
    assertThat(solved.out())
        .contains("start and stop costs 0.22")
        .containsPattern("a +1 +2 +#{24}\\.{24}\n")
        .containsPattern("h +0 +0 +\\.{48}");
    assertThat(Files.readString(out.resolve("report.html"))).contains("0 to 2 at 2");
    for (String name : List.of("control.csv", "schedule.csv", "result.json")) {
      JsonNode again =
          Outcome.of("evaluate", problem, "--control", out.resolve(name), "--json").json();
      assertThat(again.get("objective").asDouble()).isCloseTo(-4 + 0.22, within(1e-12));
      assertThat(again.get("switchingCost").asDouble()).isCloseTo(0.22, within(1e-12));
    }
    JsonNode started =
        Outcome.of(
                "solve",
                problem,
                "--method",
                "slip",
                "--start",
                out.resolve("schedule.csv"),
                "--json")
            .json();
    assertThat(started.get("stage").asText()).isEqualTo("start");
    assertThat(started.get("control").get(0).toString()).isEqualTo("[2,0,0,0,0,0,0]");
    assertThat(Outcome.of("check-gradient", problem).status()).isZero();
  }

  @Test
  void setReplacesWhereADeviceStands() throws IOException {
    Path problem = file("seven.toml", SEVEN);
    Path off = file("off.csv", "0,0,0,0,0,0,0\n".repeat(4));
    JsonNode json =
        Outcome.of(
                "evaluate",
                problem,
                "--control",
                off,
                "--set",
                "a.left=2",
                "--set",
                "a.elapsed=0.5",
                "--json")
            .json();
    assertThat(json.get("switchingCost").asDouble()).isEqualTo(0.02);
    assertThat(json.get("brokenRules").get(0).asText())
        .startsWith("a.min_dwell: level 2 is held for 0.5");
    Outcome.of("evaluate", problem, "--control", off, "--set", "left=1")
        .failed(2, "ambiguous", "devices.a.left");
    Outcome.of("evaluate", problem, "--control", file("bad.csv", "0,2,0,0,0,0,0\n".repeat(4)))
        .failed(2, "2.0 is none of the levels [0, 1] of b");
  }

  @Test
  void whatNeedsAllCombinationsRefusesManyDevicesByName() throws IOException {
    Path problem = file("seven.toml", SEVEN);
    Outcome.of("solve", problem, "--certify").failed(2, "--certify", "devices");
    Outcome.of("solve", problem, "--method", "round").failed(2, "round", "devices");
  }

  @Test
  void realUnknownsAloneMakeAProblem() throws IOException {
    Path problem =
        file(
            "alone.toml",
            PLANT + "running_cost = '(q - t)^2'\ncontinuous.q = { min = 0, max = 3 }");
    Path out = folder.resolve("out");
    JsonNode json = Outcome.of("solve", problem, "--effort", 0.02, "--out", out, "--json").json();
    assertThat(json.get("objective").asDouble()).isCloseTo(4.0 / 12 + 0.25, within(1e-6));
    assertThat(json.get("control").toString()).isEqualTo("[[],[],[],[]]");
    for (String name : List.of("control.csv", "schedule.csv", "result.json")) {
      JsonNode again =
          Outcome.of("evaluate", problem, "--control", out.resolve(name), "--json").json();
      assertThat(again.get("objective").asDouble()).isCloseTo(4.0 / 12 + 0.25, within(1e-6));
    }
    assertThat(Outcome.of("check-gradient", problem).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a = { start_cots = 1 }                 | devices.a.start_cots: unknown key; did you mean 'start_cost'
          a = { stop_cost = -1 }                 | devices.a.stop_cost: must be 0 or more
          a = { levels = [0, 0] }                | devices.a.levels: has 0 twice
          a = { elapsed = 1 }                    | give one with left
          a = { min_dwell = [1, 2, 3] }          | devices.a.min_dwell has 3 entries
          a = { min_total = 3 }                  | can keep the rule a.min_total
          a = 1                                  | devices.a: expected a table
          a = {};[rules];min_dwell = 1           | rules: does not go with [devices]
          """)
  void aFaultNamesItsDeviceAndKey(String keys, String message) throws IOException {
    String text = PLANT + "running_cost = 'a'\n[devices]\n" + keys.replace(';', '\n');
    Outcome.of("solve", file("bad.toml", text)).failed(2, message);
  }
}
