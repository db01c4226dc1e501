package org.slipsolver.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.bench.Bench;
import org.slipsolver.core.Plugins;
import org.slipsolver.report.format.Folder;

class PaperBenchTest {
  private static final PaperBench.Experiments SMALL =
      new PaperBench.Experiments(List.of(32), "auto", 600, 2, 32, 0, 2);

  @TempDir Path path;

  private JsonNode run(BooleanSupplier cancelled, Consumer<String> progress) throws IOException {
    try (Folder folder = Folder.claim(path, PaperBench.FILES)) {
      new PaperBench(SMALL, new Bench(Plugins.discover(), cancelled, progress)).run(folder);
    }
    assertThat(path.toFile().list()).containsExactlyInAnyOrderElementsOf(PaperBench.FILES);
    return new ObjectMapper().readTree(path.resolve("results.json").toFile());
  }

  /** The reference values are those for the data as printed, and the paper's own. */
  @Test
  void ourFiguresStandBesideThePapers() throws IOException {
    JsonNode results = run(() -> false, line -> {});
    assertThat(results.get("alerts")).isEmpty();
    JsonNode methods = results.get("methods");
    assertThat(methods.findValuesAsText("method")).containsExactly("SLIP", "MIQP", "SCARP", "auto");
    assertThat(methods.at("/0/objective").asDouble()).isCloseTo(9.975e-3, within(1e-6));
    assertThat(methods.at("/0/paperObjective").asDouble()).isEqualTo(9.081e-3);
    assertThat(methods.at("/1/objective").asDouble()).isCloseTo(5.4768e-3, within(1e-7));
    assertThat(methods.at("/1/status").asText()).isEqualTo("optimal");
    assertThat(results.get("variants").findValuesAsText("method"))
        .containsExactly("R 0", "R P", "D 0", "D P");
    assertThat(results.get("starts"))
        .hasSize(16)
        .allSatisfy(
            start -> {
              assertThat(start.get("gap1").asDouble())
                  .as("a larger ball holds no worse control")
                  .isBetween(0.0, start.get("gap4").asDouble() + 2e-4);
              assertThat(start.get("settled4").asBoolean()).isTrue();
            });
  }

  @Test
  void anInterruptedRunReportsOnlyWhatWasComplete() throws IOException {
    AtomicInteger solves = new AtomicInteger();
    JsonNode results = run(() -> solves.get() >= 3, line -> solves.incrementAndGet());
    assertThat(results.get("variants").findValuesAsText("method")).containsExactly("R 0", "R P");
    assertThat(results.at("/alerts/0").asText()).contains("runs are missing");
  }
}
