package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A solve with no time returns its start. The plan is ten seconds old, and the cells that long. */
class ShiftedStartTest {
  private static final String PLANT =
      """
      type = "ode"
      interval = [0, 40]
      cells = 4
      alpha = 0
      running_cost = "x"
      clock = { start = 2031-05-06T10:00:00, unit = "s" }
      states.x = { initial = 0, rate = "1" }
      """;
  private static final String PUMP = "controls = ['pump']\nlevels = [0, 1]\n";

  @TempDir Path folder;

  /** Each row has its start, its end and its settings. */
  private JsonNode start(String keys, String header, String... rows) throws IOException {
    StringBuilder plan = new StringBuilder("from,to,start,end," + header + "\n");
    for (String row : rows) {
      String[] fields = row.split(",", -1);
      plan.append(
          "2031-05-06T10:00:%2s,2031-05-06T10:00:%s,%s\n"
              .formatted(fields[0], fields[1], row)
              .replace(' ', '0'));
    }
    return Outcome.of(
            "solve",
            Files.writeString(folder.resolve("plant.toml"), PLANT + keys),
            "--set=start=2031-05-06T10:00:10",
            "--start",
            Files.writeString(folder.resolve("schedule.csv"), plan),
            "--time-limit=0",
            "--json")
        .json();
  }

  @Test
  void continuousControlsMoveWithTheLevelsAndVariablesStay() throws IOException {
    JsonNode result =
        start(
            PUMP + "continuous.valve = { min = 0, max = 9 }\nvariables.size = { min = 0, max = 9 }",
            "pump,valve,size",
            "0,20,1,2,7",
            "20,30,1,3,7",
            "30,40,0,4,7");
    assertThat(result.get("control")).hasToString("[1,1,0,0]");
    assertThat(result.at("/continuous/valve")).hasToString("[2,3,4,4]");
    assertThat(result.at("/variables/size").asDouble()).isEqualTo(7);
  }

  /** With 8 devices, not all combinations are listed. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void eachDeviceIsMovedAndMendedOnItsOwn(int others) throws IOException {
    JsonNode result =
        start(
            "devices.pump.max_dwell = [inf, 10]\n"
                + IntStream.range(0, others)
                    .mapToObj(k -> "devices.d" + k + " = {}\n")
                    .collect(Collectors.joining()),
            "pump"
                + IntStream.range(0, others).mapToObj(k -> ",d" + k).collect(Collectors.joining()),
            "0,20,0" + ",1".repeat(others),
            "20,30,0" + ",0".repeat(others),
            "30,40,1" + ",0".repeat(others));
    JsonNode control = result.get("control");
    assertThat(control).map(cell -> cell.get(others).asInt()).containsExactly(1, 0, 0, 0);
    assertThat(
            control.valueStream().map(cell -> cell.get(0).asText()).collect(Collectors.joining()))
        .isIn("0010", "0001");
    assertThat(result.get("warnings").toString()).contains("max_dwell");
  }

  @Test
  void freeSwitchesStayOffTheGridUnlessTheyBreakARule() throws IOException {
    String free = PUMP + "switching_times = 'free'\n";
    JsonNode kept = start(free, "pump", "0,23,1", "23,40,0");
    assertThat(kept.get("nodes")).hasToString("[0,10,13,20,30,40]");
    assertThat(kept.get("control")).hasToString("[1,1,0,0,0]");
    JsonNode mended = start(free + "rules.max_dwell = [20, inf]", "pump", "0,23,1", "23,40,0");
    assertThat(mended.get("warnings").toString()).contains("max_dwell");
  }
}
