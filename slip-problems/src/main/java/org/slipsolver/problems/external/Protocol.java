package org.slipsolver.problems.external;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.slipsolver.api.JointFit.Point;

/**
 * Writes requests and reads the answer to the latest. A bad answer throws an {@link
 * IllegalArgumentException} whose message says what the command did.
 */
final class Protocol {
  private static final int SPARE_OUTPUTS = 16;

  private final JsonMapper json =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();
  private final int components;
  private final List<String> variables;
  private final List<String> continuous;
  private final OutputLimits limits;
  private long id;
  private double[] nodes = {};

  /** The fit and the outputs that constraints name. A rejected control has no outputs. */
  record Simulated(double value, Map<String, double[]> outputs) {}

  Protocol(int components, List<String> variables, List<String> continuous, OutputLimits limits) {
    this.components = components;
    this.variables = variables;
    this.continuous = continuous;
    this.limits = limits;
  }

  /**
   * In bytes: room for the answer to the latest request and a message, but not for endless junk.
   */
  long longestAnswer() {
    // A simulator may well print more outputs than the file limits.
    int others = 1 + (limits.conditions().isEmpty() ? 0 : limits.outputs().size() + SPARE_OUTPUTS);
    return (1 << 20) + 64L * cells() * (components + continuous.size() + others);
  }

  String valueRequest(Point point) {
    return request(point, false).toString();
  }

  /** Asks for the gradient of the fit plus the weighted outputs. */
  String gradientRequest(Point point, Map<String, double[]> weights) {
    ObjectNode request = request(point, true);
    if (!weights.isEmpty()) {
      ObjectNode table = request.putObject("weights");
      weights.forEach((output, values) -> add(table.putArray(output), values, 0, 1));
    }
    return request.toString();
  }

  Simulated simulated(String line) {
    JsonNode answer = answer(line);
    JsonNode value = answer.path("value");
    if (value.asText().equals("inf") || value.doubleValue() == Double.POSITIVE_INFINITY) {
      return new Simulated(Double.POSITIVE_INFINITY, Map.of());
    }
    if (!isFinite(value)) {
      throw bad(line, "\"value\" must be a number, or \"inf\" to reject the control");
    }
    Map<String, double[]> outputs = new LinkedHashMap<>();
    for (String name : limits.outputs()) {
      JsonNode output = answer.path("outputs").path(name);
      String field = quoted(name) + " in \"outputs\"";
      outputs.put(
          name,
          limits.isOnCells(name) || output.isArray()
              ? list(line, output, field, cells(), 1, "cell")
              : new double[] {number(line, output, field)});
    }
    return new Simulated(value.doubleValue(), outputs);
  }

  Point gradient(String line, boolean byNodes) {
    JsonNode answer = answer(line);
    double[] byControl =
        components == 0
            ? new double[0]
            : list(line, answer.path("gradient"), quoted("gradient"), cells(), components, "cell");
    double[] byVariables = new double[variables.size()];
    for (int k = 0; k < byVariables.length; k++) {
      JsonNode slope = answer.path("variableGradient").path(variables.get(k));
      byVariables[k] = number(line, slope, quoted(variables.get(k)) + " in \"variableGradient\"");
    }
    double[] byContinuous = new double[cells() * continuous.size()];
    for (int k = 0; k < continuous.size(); k++) {
      JsonNode slopes = answer.path("continuousGradient").path(continuous.get(k));
      String field = quoted(continuous.get(k)) + " in \"continuousGradient\"";
      double[] own = list(line, slopes, field, cells(), 1, "cell");
      for (int cell = 0; cell < own.length; cell++) {
        byContinuous[cell * continuous.size() + k] = own[cell];
      }
    }
    return new Point(
        byControl,
        byVariables,
        byContinuous,
        byNodes
            ? list(
                line, answer.path("nodeGradient"), quoted("nodeGradient"), nodes.length, 1, "node")
            : new double[nodes.length]);
  }

  private int cells() {
    return nodes.length - 1;
  }

  private ObjectNode request(Point point, boolean gradient) {
    ObjectNode request = json.createObjectNode().put("id", ++id).put("gradient", gradient);
    if (!Arrays.equals(point.nodes(), nodes)) {
      nodes = point.nodes().clone();
      add(request.putArray("nodes"), nodes, 0, 1);
    }
    ArrayNode cells = request.putArray("control");
    for (int cell = 0; cell < cells(); cell++) {
      ArrayNode target = components == 1 ? cells : cells.addArray();
      for (int k = 0; k < components; k++) {
        target.add(point.control()[cell * components + k]);
      }
    }
    for (int k = 0; k < variables.size(); k++) {
      request.withObjectProperty("variables").put(variables.get(k), point.variables()[k]);
    }
    for (int k = 0; k < continuous.size(); k++) {
      ArrayNode values = request.withObjectProperty("continuous").putArray(continuous.get(k));
      add(values, point.continuous(), k, continuous.size());
    }
    return request;
  }

  private static void add(ArrayNode list, double[] values, int first, int stride) {
    for (int i = first; i < values.length; i += stride) {
      list.add(values[i]);
    }
  }

  /** A list of so many entries, each a number or, if the width is more than 1, a list. */
  private static double[] list(
      String line, JsonNode list, String field, int entries, int width, String each) {
    if (!holds(list, entries)) {
      throw bad(line, field + " must be a list of " + entries + " entries, one a " + each);
    }
    double[] numbers = new double[entries * width];
    for (int i = 0; i < numbers.length; i++) {
      JsonNode entry = list.path(i / width);
      JsonNode number = holds(entry, width) ? entry.path(i % width) : entry;
      if (!isFinite(number) || (width > 1 && !entry.isArray())) {
        String expected = width == 1 ? "a finite number" : "a list of " + width + " finite numbers";
        throw bad(line, "entry " + i / width + " of " + field + " must be " + expected);
      }
      numbers[i] = number.doubleValue();
    }
    return numbers;
  }

  private static double number(String line, JsonNode number, String field) {
    if (!isFinite(number)) {
      throw bad(
          line, field + (number.isMissingNode() ? " is missing" : " must be a finite number"));
    }
    return number.doubleValue();
  }

  private static boolean isFinite(JsonNode number) {
    return number.isNumber() && Double.isFinite(number.doubleValue());
  }

  private static String quoted(String name) {
    return '"' + name + '"';
  }

  /** The id keeps a stray or repeated line from being taken as the fit of another control. */
  private JsonNode answer(String line) {
    JsonNode answer;
    try {
      answer = json.readTree(line);
    } catch (JsonProcessingException e) {
      answer = json.missingNode();
    }
    if (!answer.isObject()) {
      throw bad(line, "an answer is one JSON object on one line; print all else to stderr");
    }
    if (answer.hasNonNull("error")) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "reported the error %.1000s", answer.path("error")));
    }
    if (answer.path("id").doubleValue() != (double) id) {
      throw bad(line, "the answer must repeat the request's \"id\", " + id);
    }
    return answer;
  }

  private static boolean holds(JsonNode list, int size) {
    return list.isArray() && list.size() == size;
  }

  private static IllegalArgumentException bad(String line, String rule) {
    String shown = line.length() > 100 ? line.substring(0, 100) + "..." : line;
    return new IllegalArgumentException(
        "printed '" + shown.replaceAll("\\p{Cntrl}", "?") + "', but " + rule);
  }
}
