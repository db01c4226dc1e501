package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What needs a process of its own: signals, and a small heap. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessFaultsTest {
  private static final String EXTERNAL = "../examples/external/problem.toml";

  @TempDir Path folder;
  private Process slip;

  private void start(Object... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    for (Object word : words) {
      command.add(word.toString());
    }
    slip =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
  }

  @AfterEach
  void end() {
    slip.destroyForcibly();
  }

  private Outcome outcome() throws IOException, InterruptedException {
    return new Outcome(slip.waitFor(), "", Files.readString(folder.resolve("log")));
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }

  /** A simulator with a child of its own, which never reads or answers again after this. */
  private String hangsAfter(String deed) {
    return deed + "; sleep 300 & touch '" + folder.resolve("hung") + "'; wait";
  }

  private List<ProcessHandle> childrenOnceHung() throws Exception {
    await(() -> Files.exists(folder.resolve("hung")));
    return slip.descendants().toList();
  }

  /** A process that has ended has no command, even before it is reaped. */
  private static void assertAllEnd(List<ProcessHandle> children) throws Exception {
    assertThat(children).hasSizeGreaterThan(1);
    await(() -> children.stream().allMatch(child -> child.info().command().isEmpty()));
  }

  @Test
  void noChildOutlivesAKill() throws Exception {
    start(
        "solve",
        EXTERNAL,
        "--method=slip",
        "--backend=dp",
        "--objective-command",
        hangsAfter("read x"));
    List<ProcessHandle> children = childrenOnceHung();
    slip.destroyForcibly();
    assertAllEnd(children);
  }

  /** SIGTERM acts as Ctrl-C does, and is not ignored in a build that runs in the background. */
  @Test
  void anInterruptedSolveWritesItsBestControl() throws Exception {
    String answer = "read x; echo '{\"id\":1,\"value\":7}'; read x";
    start(
        "solve",
        EXTERNAL,
        "--method=round",
        "--out",
        folder,
        "--objective-command",
        hangsAfter(answer));
    List<ProcessHandle> children = childrenOnceHung();
    slip.destroy();
    outcome().failed(143, "the solve was interrupted");
    assertThat(folder.resolve("result.json")).content().containsPattern("\"objective\": ?7");
    assertAllEnd(children);
  }

  @Test
  void anInterruptedEvaluationSaysOnlyThat() throws Exception {
    Path control = Files.writeString(folder.resolve("v.csv"), "0\n".repeat(48));
    start("evaluate", EXTERNAL, "--control", control, "--objective-command", hangsAfter("read x"));
    List<ProcessHandle> children = childrenOnceHung();
    slip.destroy();
    assertThat(outcome().err()).isEqualToIgnoringNewLines("slip: interrupted");
    assertAllEnd(children);
  }

  @Test
  void aSmallFileThatUnpacksBeyondTheHeapIsRefusedWithTheMend() throws Exception {
    Path file = folder.resolve("s.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          ("{\"cost\": [" + "0.5,".repeat(2_000_000) + "]}").getBytes(StandardCharsets.UTF_8));
    }
    start("subproblem", file);
    outcome().failed(2, "s.json.gz: the file is too large for a heap of", "-Xmx");
  }
}
