package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  private static final String LINEAR = "../examples/suite/linear/least-load.toml";

  @TempDir Path folder;

  @Test
  void writesTheFormatOfTheFileNameWithTheProblemsOptions() throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.toml"),
            """
            type = "ode"
            interval = [0, 6]
            cells = 2
            parameters = { price = 1 }
            running_cost = "price*pump + 0.5"
            [devices.pump]
            """);
    Path lp = folder.resolve("new/model.LP");
    JsonNode written =
        Outcome.of("export", plant, "--out", lp, "--set", "price=4", "--cells", 3, "--json").json();
    assertThat(written.get("integers").asInt()).isEqualTo(3);
    assertThat(lp).content().contains("objective: + 8 pump_0 + 8 pump_1 + 8 pump_2 + 3 constant");
    Path mps = folder.resolve("model.mps");
    assertThat(Outcome.of("export", plant, "--out", mps).status()).isZero();
    assertThat(mps).content().contains(" pump_1 objective 3\n").endsWith("ENDATA\n");
  }

  @Test
  void refusesAPlantThatIsNotLinearAnUnknownFormatAndAFileThatExists() throws IOException {
    Outcome.of("export", "../examples/suite/plain/fishing.toml", "--out", folder.resolve("m.lp"))
        .failed(2, "no mixed-integer linear program");
    Outcome.of("export", LINEAR, "--out", folder.resolve("m.txt")).failed(2, ".mps or .lp");
    assertThat(folder).isEmptyDirectory();
    Path mine = Files.writeString(folder.resolve("mine.lp"), "mine");
    Outcome.of("export", LINEAR, "--out", mine).failed(2, "already exists");
    assertThat(mine).hasContent("mine");
  }
}
