package org.slipsolver.bench.suite;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slipsolver.api.BadInputException;

/**
 * The lowest objective that is known for a problem.
 *
 * @param allowance the share of it by which a result may lie above it, and still count as reached
 */
record BestKnown(double objective, double allowance) {
  static final String FILE = "best.json";
  static final double DEFAULT_ALLOWANCE = 1e-3;

  /** The entries of a {@code best.json}, by the problem's path from there without ".toml". */
  static Map<String, BestKnown> read(Path file) {
    Map<String, BestKnown> all = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : parse(file).properties()) {
      JsonNode objective = entry.getValue().path("objective");
      JsonNode allowance = entry.getValue().path("allowance");
      if (!isFinite(objective)
          || !(allowance.isMissingNode() || (isFinite(allowance) && allowance.asDouble() >= 0))) {
        throw new BadInputException(
            file
                + ": '"
                + entry.getKey()
                + "' needs a number as its objective, and may have an allowance of 0 or more, as in"
                + " {\"objective\": 1.35, \"allowance\": 0.001}");
      }
      all.put(
          entry.getKey(),
          new BestKnown(objective.asDouble(), allowance.asDouble(DEFAULT_ALLOWANCE)));
    }
    return all;
  }

  /** By what share a value lies above this one; the difference itself if this one is 0. */
  double excess(double value) {
    return (value - objective) / (objective == 0 ? 1 : Math.abs(objective));
  }

  private static boolean isFinite(JsonNode node) {
    return node.isNumber() && Double.isFinite(node.asDouble());
  }

  private static JsonNode parse(Path file) {
    try {
      JsonNode json =
          JsonMapper.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
              .build()
              .readTree(file.toFile());
      if (!json.isObject()) {
        throw new BadInputException(file + ": the file must hold one JSON object");
      }
      return json;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new BadInputException(
          file + line + ": this is not valid JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + " (" + e + ")", e);
    }
  }
}
