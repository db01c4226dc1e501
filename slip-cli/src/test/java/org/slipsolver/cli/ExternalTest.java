package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class ExternalTest {
  private static final String EXAMPLE = "../examples/external/problem.toml";
  private static final String MODEL = "python3 ../examples/external/model.py";
  private static final String COMMAND = "--objective-command";

  @TempDir Path folder;

  private Path problem(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("p.toml"), "type='external'\ninterval=[0,1]\ncells=2\nalpha=0\n" + keys);
  }

  /** A child with a child of its own, which evaluates the start and then does the deed. */
  private Outcome solveUntil(String deed, double timeout, double limit) throws IOException {
    String script =
        "sleep 60 & echo $$ $! > '"
            + folder.resolve("pids")
            + "'; read x; echo '{\"id\":1,\"value\":7}'; read x; echo last words >&2; "
            + deed;
    return Outcome.of(
        "solve",
        problem("levels=[0,1]\ntimeout=" + timeout),
        "--json",
        "--method=slip",
        "--time-limit",
        limit,
        "--out",
        folder,
        COMMAND,
        script);
  }

  private void assertBestIsKeptAndNoProcess() throws IOException {
    assertThat(folder.resolve("control.csv")).content().contains("1,0.5,1.0,0");
    for (String pid : Files.readString(folder.resolve("pids")).strip().split(" ", -1)) {
      // A kill takes a moment to arrive.
      for (int wait = 0; wait < 500 && isRunning(pid); wait++) {
        LockSupport.parkNanos(10_000_000);
      }
      assertThat(isRunning(pid)).isFalse();
    }
  }

  /** A process that has ended has no command, even before it is reaped. */
  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .flatMap(process -> process.info().command())
        .isPresent();
  }

  /** Full heat holds x' = 24 − x from 16, so x = 24 − 8·exp(−t). */
  @Test
  void thePythonExampleMatchesTheClosedFormAndSolves() throws IOException {
    Path full = Files.writeString(folder.resolve("v.csv"), "2\n".repeat(12));
    double fit =
        IntStream.rangeClosed(1, 12).mapToDouble(t -> Math.pow(4 - 8 * Math.exp(-t), 2) / 2).sum();
    JsonNode given =
        Outcome.of("evaluate", EXAMPLE, "--json", "--cells=12", "--control", full, COMMAND, MODEL)
            .json();
    assertThat(given.get("fit").asDouble()).isCloseTo(fit, within(1e-10));
    assertThat(
            Outcome.of("check-gradient", EXAMPLE, "--json", COMMAND, MODEL)
                .json()
                .get("passed")
                .asBoolean())
        .isTrue();
    // The best constant control, 1, stays 2 degrees short for 12 hours, at a cost above 24.
    assertThat(
            Outcome.of("solve", EXAMPLE, "--json", COMMAND, MODEL)
                .json()
                .get("objective")
                .asDouble())
        .isLessThan(12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      exit 3 | ended with exit status 3
      wait | gave no answer within 2.0 s
      echo Loading; wait | printed 'Loading'
      cat /dev/zero | without ending the line
      echo '{"id":1,"value":7}'; wait | must repeat the request's "id", 2
      echo '{"error":"no licence"}'; wait | reported the error "no licence"
      echo '{"id":2,"gradient":[1]}'; wait | must be a list of 2 entries
      echo '{"id":2,"gradient":[1,NaN]}'; wait | entry 1 of "gradient" must be a finite number
      echo '{"id":2,"gradient":[-1,-1]}'; read x; echo '{"id":3,"value":null}'; wait | "value" must be a number
      """)
  void aFaultyChildIsReportedAndEnded(String deed, String message) throws IOException {
    solveUntil(deed, deed.equals("wait") ? 2 : 50, 50).failed(1, message, "stderr:\n  last words");
    assertBestIsKeptAndNoProcess();
  }

  @Test
  void theTimeLimitEndsAHungChildWithAResult() throws IOException {
    assertThat(solveUntil("wait", 50, 1.5).json().get("objective").asDouble()).isEqualTo(7);
    assertBestIsKeptAndNoProcess();
  }

  @Test
  void vectorLevelsTravelAsAListForEachCell() throws IOException {
    Path control = Files.writeString(folder.resolve("v.csv"), "0,1\n1,0\n");
    String echo =
        "python3 -c 'import sys,json\nfor l in sys.stdin: r=json.loads(l); print(json.dumps(dict(id=r[\"id\"],value=1,gradient=r[\"control\"])),flush=True)'";
    assertThat(
            Outcome.of(
                    "evaluate",
                    problem("levels=[[0,1],[1,0]]"),
                    "--json",
                    "--control",
                    control,
                    COMMAND,
                    echo)
                .json()
                .get("gradient")
                .toString()
                .replace(".0", ""))
        .isEqualTo("[[0,1],[1,0]]");
  }

  @Test
  void theCommandComesOnlyFromTheCommandLineAndOnlyWhereItIsUsed() throws IOException {
    String touch = "touch " + folder.resolve("ran");
    Outcome.of("solve", problem("levels=[0,1]\ncommand='" + touch + "'"))
        .failed(2, "never runs code");
    Outcome.of("solve", problem("levels=[0,1]\ntimeout=0"), COMMAND, touch).failed(2, "timeout");
    Outcome.of("solve", "convolution", "--cells=8", COMMAND, touch)
        .failed(2, "does not use " + COMMAND);
    Outcome.of("solve", EXAMPLE).failed(2, "needs your simulator");
    Outcome.of("solve", EXAMPLE, COMMAND, " ").failed(2, "is empty");
    Outcome.of("solve", EXAMPLE, COMMAND, "./no-such-model").failed(1, "exit status 127");
    assertThat(folder.resolve("ran")).doesNotExist();
  }
}
