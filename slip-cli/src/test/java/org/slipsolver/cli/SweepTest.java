package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.Settings;

class SweepTest {
  private static final String PLAN =
      "problems = 'convolution'\ncells = 32\nmethods = 'slip'\nalpha = [1e-4, 1e-3, 1e-2]\n";

  @TempDir Path folder;

  /** Writes to an address that it does not own. */
  public static final class Segfault implements ProblemPlugin {
    @Override
    public String id() {
      return "segfault";
    }

    @Override
    public String description() {
      return "crashes in native code";
    }

    @Override
    public Problem create(Settings settings) {
      new Pointer(8).setInt(0, 1);
      throw new AssertionError("still alive");
    }
  }

  private Path plan(String text) throws IOException {
    return Files.writeString(folder.resolve("plan.toml"), text);
  }

  private static Map<Path, String> savedRuns(Path out) throws IOException {
    Map<Path, String> runs = new HashMap<>();
    try (Stream<Path> files = Files.list(out.resolve("runs"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".json")).toList()) {
        runs.put(file, Files.readString(file));
      }
    }
    return runs;
  }

  /** A saved run holds its time in nanoseconds, so one that is done again would differ. */
  @Test
  void aKilledSweepResumesWithNothingLostOrRunTwice()
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    Path out = folder.resolve("out");
    List<String> command = new ArrayList<>(SweepWorker.command(List.of()));
    command.addAll(List.of("bench", "sweep", plan(PLAN).toString(), "--threads=1", "--out=" + out));
    Process sweep = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(sweep.inputReader().lines().anyMatch(line -> line.startsWith("1/3"))).isTrue();
    List<ProcessHandle> workers = sweep.descendants().toList();
    sweep.destroyForcibly().waitFor();
    for (ProcessHandle worker : workers) {
      worker.onExit().get(2, TimeUnit.MINUTES);
    }
    Map<Path, String> before = savedRuns(out);

    JsonNode runs =
        Outcome.of("bench", "sweep", plan(PLAN), "--out", out, "--json").json().get("runs");
    assertThat(before).isNotEmpty();
    assertThat(savedRuns(out)).hasSize(3).containsAllEntriesOf(before);
    assertThat(runs.at("/0/objective").asDouble()).isCloseTo(9.975e-3, within(1e-6));
    Path control = out.resolve(runs.at("/0/control").asText());
    assertThat(
            Outcome.of("evaluate", "convolution", "--cells=32", "--control", control, "--json")
                .json()
                .get("objective")
                .asDouble())
        .isCloseTo(9.975e-3, within(1e-6));
    Outcome.of("bench", "sweep", plan(PLAN.replace("32", "64")), "--out", out)
        .failed(2, "holds a run that this plan lacks");
  }

  @Test
  void aNativeCrashEndsOnlyItsOwnRun() throws IOException {
    Path plugin = folder.resolve("plugin");
    Files.writeString(
        Files.createDirectories(plugin.resolve("META-INF/services"))
            .resolve(ProblemPlugin.class.getName()),
        Segfault.class.getName());
    Path plan = plan("problems = ['segfault', 'convolution']\ncells = 32\nmethods = 'slip'");
    Outcome outcome =
        Outcome.of(
            "bench",
            "sweep",
            plan,
            "--out",
            folder.resolve("out"),
            "--plugins",
            plugin,
            "--threads=1",
            "--json");
    outcome.failed(1, "1 of 2 runs gave no result", "crashed");
    assertThat(new ObjectMapper().readTree(outcome.out()).get("runs").findValuesAsText("status"))
        .containsExactly("failed", "feasible");
  }

  @Test
  void aMergeNoticesAMissingShardAndGathersTheRest() throws IOException {
    Path first = folder.resolve("first");
    Path second = folder.resolve("second");
    assertThat(
            Outcome.of("bench", "sweep", plan(PLAN), "--shard=1/2", "--out", first, "--json")
                .json()
                .get("ended")
                .asInt())
        .isEqualTo(2);
    Outcome.of("bench", "merge", first).failed(2, "shard 2/2 is missing");
    assertThat(first.resolve("report.html")).doesNotExist();
    assertThat(Outcome.of("bench", "merge", first, "--partial").err())
        .contains("1 of 3 runs are missing");
    Outcome.of("bench", "sweep", plan(PLAN), "--shard=2/2", "--out", second, "--json").json();
    JsonNode merged =
        Outcome.of("bench", "merge", second, first, "--out", folder.resolve("all"), "--json")
            .json();
    assertThat(merged.get("runs").findValues("alpha").stream().map(JsonNode::asDouble))
        .containsExactly(1e-4, 1e-3, 1e-2);
    assertThat(folder.resolve("all/report.html"))
        .content()
        .contains("Fit against switching", "Control, α = 0.01");
    Outcome.of("bench", "sweep", plan(PLAN), "--shard=0/2").failed(2, "from 1 to n");
  }
}
