package org.slipsolver.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One line to {@code slip serve}: a command to run, or the order to cancel an earlier one. */
final class Request {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final StringWriter printed = new StringWriter();
  private final Main command;
  private final JsonNode fields;

  Request(String line, Main server) {
    command = new Main(printed, server.err, server);
    fields = parse(line);
    if (!isWellFormed(fields)) {
      command.complain(
          "a request is one line of JSON, such as {\"id\": 1, \"args\": [\"solve\", \"plant.toml\"]}"
              + " or {\"id\": 2, \"cancel\": 1}, but got '%.200s'".formatted(line));
    }
  }

  void cancel() {
    command.cancelled.set(true);
  }

  /** If this is an order to cancel, carries it out. */
  void cancelAmong(Collection<Request> open) {
    if (fields.has("cancel") && command.complaints.isEmpty()) {
      List<Request> meant =
          open.stream()
              .filter(other -> fields.get("cancel").equals(other.fields.get("id")))
              .toList();
      meant.forEach(Request::cancel);
      command.out.println("{\"cancelled\":" + !meant.isEmpty() + "}");
    }
  }

  /** Runs the command, and returns the line that answers it. */
  String answer() {
    int exit = !command.complaints.isEmpty() ? Main.BAD_INPUT : fields.has("args") ? run() : 0;
    ObjectNode answer = JSON.createObjectNode();
    answer.set("id", fields.get("id"));
    answer.put("exit", exit);
    String text = printed.toString();
    List<String> lines = text.lines().toList();
    if (lines.isEmpty()) {
      answer.putNull("result");
    } else if (lines.stream().allMatch(line -> line.startsWith("{") || line.startsWith("["))) {
      String all = String.join(",", lines);
      answer.putRawValue("result", new RawValue(lines.size() == 1 ? all : "[" + all + "]"));
    } else {
      answer.put("result", text);
    }
    String error =
        command.complaints.isEmpty()
            ? "the command failed; see its result"
            : String.join("\n", command.complaints);
    return answer.put("error", exit == 0 ? null : error).toString();
  }

  private int run() {
    String[] args = fields.path("args").valueStream().map(JsonNode::asText).toArray(String[]::new);
    int exit = command.cancelled.get() ? Main.INTERRUPTED : command.run(args);
    // An interrupt that this command has left would stop the next.
    Thread.interrupted();
    if (!command.cancelled.get()) {
      return exit;
    }
    command.complaints.add(0, "the request was cancelled");
    return Main.INTERRUPTED;
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line.startsWith("\uFEFF") ? line.substring(1) : line);
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }

  private static boolean isWellFormed(JsonNode fields) {
    Set<String> keys =
        fields
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(key -> !key.equals("id"))
            .collect(Collectors.toSet());
    JsonNode args = fields.path("args");
    return keys.equals(Set.of("cancel"))
        || (keys.equals(Set.of("args"))
            && args.isArray()
            && args.valueStream().allMatch(word -> word.isTextual() || word.isNumber()));
  }
}
