package org.slipsolver.problems.external;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.slipsolver.api.IntervalMesh;

/**
 * Writes requests and reads the answer to the latest. A bad answer throws an {@link
 * IllegalArgumentException} whose message says what the command did.
 */
final class Protocol {
  private final JsonMapper json =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();
  private final IntervalMesh mesh;
  private final int components;
  private long id;

  Protocol(IntervalMesh mesh, int components) {
    this.mesh = mesh;
    this.components = components;
  }

  /** In bytes: room for a gradient and a message, but not for endless junk. */
  long longestAnswer() {
    return (1 << 20) + 64L * mesh.cells() * components;
  }

  String request(double[] control, boolean gradient) {
    ObjectNode request = json.createObjectNode().put("id", ++id).put("gradient", gradient);
    if (id == 1) {
      ArrayNode nodes = request.putArray("nodes");
      for (int i = 0; i <= mesh.cells(); i++) {
        nodes.add(mesh.node(i));
      }
    }
    ArrayNode cells = request.putArray("control");
    for (int cell = 0; cell < mesh.cells(); cell++) {
      ArrayNode target = components == 1 ? cells : cells.addArray();
      for (int k = 0; k < components; k++) {
        target.add(control[cell * components + k]);
      }
    }
    return request.toString();
  }

  double value(String line) {
    JsonNode value = answer(line).path("value");
    if (value.asText().equals("inf")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!value.isNumber() || !(value.doubleValue() > Double.NEGATIVE_INFINITY)) {
      throw bad(line, "\"value\" must be a number, or \"inf\" to reject the control");
    }
    return value.doubleValue();
  }

  double[] gradient(String line) {
    JsonNode cells = answer(line).path("gradient");
    if (!holds(cells, mesh.cells())) {
      throw bad(line, "\"gradient\" must be a list of " + mesh.cells() + " entries, one a cell");
    }
    double[] gradient = new double[mesh.cells() * components];
    for (int i = 0; i < gradient.length; i++) {
      JsonNode cell = cells.path(i / components);
      JsonNode entry = holds(cell, components) ? cell.path(i % components) : cell;
      if (!entry.isNumber()
          || !Double.isFinite(entry.doubleValue())
          || (components > 1 && !cell.isArray())) {
        String expected =
            components == 1 ? "a finite number" : "a list of " + components + " finite numbers";
        throw bad(line, "entry " + i / components + " of \"gradient\" must be " + expected);
      }
      gradient[i] = entry.doubleValue();
    }
    return gradient;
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
