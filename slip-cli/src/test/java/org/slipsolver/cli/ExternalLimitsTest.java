package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** External simulators with constraints and real unknowns. */
@EnabledOnOs(OS.LINUX)
class ExternalLimitsTest {
  private static final String EXAMPLE = "../examples/external/limits.toml";
  private static final String MODEL = "--objective-command=python3 ../examples/external/model.py";

  /** A tank fills at the rate v + valve. The fit is (T − 2)² + ∫ 0.7·v + valve². */
  private static final String TANK =
      """
      import json, sys
      for line in sys.stdin:
          ask = json.loads(line)
          if "nodes" in ask:
              h = [b - a for a, b in zip(ask["nodes"], ask["nodes"][1:])]
          v, u, T = ask["control"], ask["continuous"]["valve"], ask["variables"]["T"]
          w = ask.get("weights", {"tank": [0]})["tank"][-1]
          rate = [0] + [0.7 * a + b * b + w * (a + b) for a, b in zip(v, u)] + [0]
          print(json.dumps({
              "id": ask["id"],
              "value": (T - 2) ** 2 + sum(k * (0.7 * a + b * b) for k, a, b in zip(h, v, u)),
              "outputs": {"tank": sum(k * (a + b) for k, a, b in zip(h, v, u))},
              "gradient": [k * (0.7 + w) for k in h],
              "variableGradient": {"T": 2 * (T - 2)},
              "continuousGradient": {"valve": [k * (2 * b + w) for k, b in zip(h, u)]},
              "nodeGradient": [a - b for a, b in zip(rate, rate[1:])]}), flush=True)
      """;

  private static final String TANK_FILE =
      """
      type = "external"
      interval = [0, "T"]
      cells = 4
      levels = [0, 1]
      alpha = 0
      switching_times = "free"
      terminal_constraints = ["1 <= tank"]
      variables.T = { min = 1, max = 4 }
      continuous.valve = { min = 0, max = 1 }
      """;

  @TempDir Path folder;

  @Test
  void theExampleKeepsItsLimits() throws IOException {
    JsonNode result = Outcome.of("solve", EXAMPLE, "--json", "--method=slip", MODEL).json();
    double room = 16;
    for (JsonNode stage : result.get("control")) {
      room += (1 - Math.exp(-0.25)) * (12 + 6 * stage.asDouble() - room);
      assertThat(room).isLessThan(20.5 + 1e-6);
    }
    assertThat(room).isGreaterThan(20 - 1e-6);
  }

  /** At the optimum the valve costs as much as the pump at the margin, 2·valve = 0.7. */
  @Test
  void realUnknownsReachTheClosedForm() throws IOException {
    JsonNode result = onTank("solve --method=slip", TANK, TANK_FILE).json();
    double end = 2 + 0.35 * 0.35 / 2;
    assertThat(result.get("objective").asDouble())
        .isCloseTo((end - 2) * (end - 2) + 0.7 - 0.35 * 0.35 * end, within(1e-4));
    assertThat(result.get("variables").get("T").asDouble()).isCloseTo(end, within(1e-2));
  }

  @Test
  void rightGradientsPassTheCheck() throws IOException {
    assertThat(Outcome.of("check-gradient", EXAMPLE, MODEL).status()).isZero();
    assertThat(onTank("check-gradient", TANK, TANK_FILE).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (0.7 + w)   | 0.7           | 1 <= tank: direction 1
          2 * (T - 2) | (T - 2)       | T
          2 * b + w   | 2 * b         | 1 <= tank: valve: direction 1
          2 * b + w   | 2.001 * b + w | valve: direction 1
          [a - b for  | [b - a for    | nodes: direction 1
          """)
  void theCheckNamesAWrongGradient(String right, String wrong, String probe) throws IOException {
    Outcome outcome = onTank("check-gradient", TANK.replace(right, wrong), TANK_FILE);
    assertThat(outcome.status()).isOne();
    assertThat(new ObjectMapper().readTree(outcome.out()).get("probes"))
        .filteredOn(each -> each.get("relativeError").asDouble() > 1e-5)
        .extracting(each -> each.get("name").asText())
        .contains(probe);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          terminal_constraints = ["1 <= tank"] | constraints = ["tank == 1"] | 1 | "tank" in "outputs" must be a list of 4 entries
          1 <= tank | tank < 1        | 2 | write <=, >= or == in place of <
          1 <= tank | 2 * tank >= 1   | 2 | must compare an output
          1 <= tank | 0 <= tank <= 1  | 2 | one comparison in each constraint
          1 <= tank | tank >= 1e999   | 2 | must compare an output
          1 <= tank | fuel >= 1       | 1 | "fuel" in "outputs" is missing
          terminal_constraints | constraints | 1 | "tank" in "outputs" must be a list of 4 entries
          """)
  void aBadLimitIsNamed(String good, String bad, int status, String message) throws IOException {
    onTank("check-gradient", TANK, TANK_FILE.replace(good, bad)).failed(status, message);
  }

  private Outcome onTank(String words, String program, String file) throws IOException {
    List<Object> command = new ArrayList<>(List.of(words.split(" ", -1)));
    command.add(Files.writeString(folder.resolve("tank.toml"), file));
    command.add("--json");
    command.add(
        "--objective-command=python3 '"
            + Files.writeString(folder.resolve("tank.py"), program)
            + "'");
    return Outcome.of(command.toArray());
  }
}
