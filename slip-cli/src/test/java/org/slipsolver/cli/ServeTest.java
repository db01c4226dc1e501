package org.slipsolver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ServeTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String EXTERNAL = "../examples/external/problem.toml";

  /** Costs 1 when on, and twice the price when off. */
  private static final String PLANT =
      """
      type = "ode"
      interval = [0, 1]
      cells = 4
      controls = ["u"]
      levels = [0, 1]
      alpha = 0
      running_cost = "u + 2*price*(1 - u)"
      states.x = { initial = 0, rate = "u" }
      inputs.price = { file = "price.csv" }
      """;

  @TempDir Path folder;
  private final ServeCommand serve = new ServeCommand();
  private FutureTask<Integer> exit;
  private PrintWriter requests;
  private BufferedReader answers;

  @BeforeEach
  void start() throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    Main main = new Main(Channels.newWriter(out.sink(), UTF_8), Writer.nullWriter());
    exit = new FutureTask<>(() -> serve.serve(main, Channels.newInputStream(in.source())));
    requests = new PrintWriter(Channels.newWriter(in.sink(), UTF_8), true);
    answers = new BufferedReader(Channels.newReader(out.source(), UTF_8));
    new Thread(exit).start();
  }

  @AfterEach
  void isStillServingAndEndsWithItsInput() throws Exception {
    if (!exit.isDone()) {
      assertThat(ask("problems").get("result").findValuesAsText("id")).contains("ode");
    }
    requests.close();
    assertThat(exit.get()).isZero();
  }

  private void send(Object id, Object... words) throws IOException {
    List<String> args = Arrays.stream(words).map(String::valueOf).toList();
    requests.println(JSON.writeValueAsString(Map.of("id", id, "args", args)));
  }

  private JsonNode answer() throws IOException {
    return JSON.readTree(answers.readLine());
  }

  private JsonNode ask(Object... words) throws IOException {
    send(0, words);
    return answer();
  }

  private Path plant(String more, double price) throws IOException {
    Files.writeString(folder.resolve("price.csv"), "t,value\n0," + price + "\n1," + price + "\n");
    return Files.writeString(folder.resolve("plant.toml"), PLANT + more);
  }

  /** Sends a command whose simulator answers so often, and returns once that hangs. */
  private void hang(int answered, Object... words) throws Exception {
    Path hung = folder.resolve("hung");
    String simulator =
        "for i in $(seq %d); do read x; echo '{\"id\":'$i',\"value\":7}'; done; read x; touch '%s'; exec sleep 300"
            .formatted(answered, hung);
    Object[] all = Arrays.copyOf(words, words.length + 1);
    all[words.length] = "--objective-command=" + simulator;
    send("slow", all);
    while (!Files.deleteIfExists(hung)) {
      Thread.sleep(10);
    }
  }

  private static void assertFailed(JsonNode answer, int status, String phrase) {
    assertThat(answer.get("exit").asInt()).as(answer.toString()).isEqualTo(status);
    assertThat(answer.get("error").asText()).contains(phrase);
  }

  @Test
  void answersInOrderWhatTheCommandPrintsAndKeepsNoOption() throws IOException {
    List<String> commands =
        List.of(
            "solve convolution --cells 16 --method slip --start random --seed 3 --alpha 1e-3",
            "solve convolution --cells 16 --method slip --json",
            "solve convolution --cells 16 --method slip");
    for (String command : commands) {
      send(command, (Object[]) command.split(" "));
    }
    for (String command : commands) {
      JsonNode answer = answer();
      JsonNode printed =
          Outcome.of((Object[]) (command.replace(" --json", "") + " --json").split(" ")).json();
      assertThat(answer.get("id").asText()).isEqualTo(command);
      assertThat(answer.get("exit").asInt()).isZero();
      assertThat(answer.get("error").isNull()).isTrue();
      assertThat(((ObjectNode) answer.get("result")).<JsonNode>without("seconds"))
          .isEqualTo(((ObjectNode) printed).without("seconds"));
    }
  }

  @Test
  void severalLinesBecomeAnArrayAndTextAString() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("step.json"),
            "{\"levels\":[0,1],\"alpha\":0,\"radius\":1,\"cost\":[-1,-2],\"current\":[0,0]}");
    assertThat(ask("subproblem", file, "--radius=1,2").get("result").findValuesAsText("value"))
        .containsExactly("-2", "-3");
    assertThat(ask("solve", "--help").get("result").textValue()).contains("--time-limit");
  }

  @Test
  void readsTheProblemAndItsDataAnew() throws IOException {
    assertThat(ask("solve", plant("", 0.25), "--method=slip").at("/result/objective").asDouble())
        .isEqualTo(0.5);
    assertThat(ask("solve", plant("", 0.125), "--method=slip").at("/result/objective").asDouble())
        .isEqualTo(0.25);
    JsonNode violated = ask("solve", plant("constraints = ['x >= 2']", 1), "--method=slip");
    assertFailed(violated, 3, "x >= 2");
    assertThat(violated.at("/result/status").asText()).isEqualTo("violated");
  }

  @Test
  void refusesEachBadLineWithItsIdIfThatCanBeRead() throws IOException {
    String deep = "[".repeat(5000);
    for (String line : List.of("", "solve", "[]", "null", "{", "{} {}", "{\"args\":" + deep)) {
      requests.println(line);
      JsonNode answer = answer();
      assertFailed(answer, 2, "one line of JSON");
      assertThat(answer.get("id").isNull() && answer.get("result").isNull()).isTrue();
    }
    for (String rest :
        List.of(
            "",
            ",'args':'problems'",
            ",'args':[null]",
            ",'args':[['problems']]",
            ",'arg':['problems']",
            ",'args':['problems'],'cwd':'/'",
            ",'args':['problems'],'cancel':1")) {
      requests.println(("{'id':[7]" + rest + "}").replace('\'', '"'));
      JsonNode answer = answer();
      assertFailed(answer, 2, "one line of JSON");
      assertThat(answer.get("id")).hasToString("[7]");
    }
    assertFailed(ask(), 2, "subcommand");
    assertFailed(ask("serve"), 2, "cannot be a request");
    assertFailed(ask("solve", "Wärme", "--sead=1"), 2, "--sead");
    assertFailed(ask("solve", "Wärme"), 2, "no problem 'Wärme'");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void outlivesAFailedSolve() throws IOException {
    assertFailed(ask("solve", EXTERNAL, "--objective-command=read x; exit 9"), 1, "status 9");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void cancelsARunningSolveAndOneThatWaitsButNoOther() throws Exception {
    hang(1, "solve", EXTERNAL);
    send("waiting", "solve", "fishing", "--out", folder.resolve("never"));
    send("other", "problems");
    for (String id : List.of("waiting", "unknown", "slow")) {
      requests.println("{\"cancel\":\"" + id + "\"}");
    }
    JsonNode slow = answer();
    assertFailed(slow, 130, "cancelled");
    assertThat(slow.at("/result/reason").asText()).isEqualTo("cancelled");
    assertThat(slow.at("/result/objective").asDouble()).isEqualTo(7);
    assertFailed(answer(), 130, "cancelled");
    assertThat(folder.resolve("never")).doesNotExist();
    assertThat(answer().get("exit").asInt()).isZero();
    for (boolean found : List.of(true, false, true)) {
      assertThat(answer().at("/result/cancelled").booleanValue()).isEqualTo(found);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void cancellingAtTheEndOfInputLeavesNoSimulator() throws Exception {
    serve.cancelAtEnd = true;
    List<ProcessHandle> before = ProcessHandle.current().children().toList();
    Path control = Files.writeString(folder.resolve("control.csv"), "0\n".repeat(48));
    hang(0, "evaluate", EXTERNAL, "--control", control);
    List<ProcessHandle> started =
        ProcessHandle.current().children().filter(child -> !before.contains(child)).toList();
    requests.close();
    assertFailed(answer(), 130, "cancelled");
    assertThat(exit.get()).isZero();
    assertThat(started).isNotEmpty();
    for (ProcessHandle child : started) {
      child.onExit().get();
    }
  }
}
