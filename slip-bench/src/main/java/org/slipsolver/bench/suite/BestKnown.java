package org.slipsolver.bench.suite;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.text.Documents;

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
    for (Map.Entry<String, Object> entry : Documents.json(file).entrySet()) {
      double objective = number(entry.getValue(), "objective", Double.NaN);
      double allowance = number(entry.getValue(), "allowance", DEFAULT_ALLOWANCE);
      if (!Double.isFinite(objective + allowance) || allowance < 0) {
        throw new BadInputException(
            file
                + ": '"
                + entry.getKey()
                + "' needs a number as its objective, and may have an allowance of 0 or more, as in"
                + " {\"objective\": 1.35, \"allowance\": 0.001}");
      }
      all.put(entry.getKey(), new BestKnown(objective, allowance));
    }
    return all;
  }

  /** By what share a value lies above this one; the difference itself if this one is 0. */
  double excess(double value) {
    return (value - objective) / (objective == 0 ? 1 : Math.abs(objective));
  }

  /** NaN if the entry is no table, or its key holds no number. */
  private static double number(Object entry, String key, double absent) {
    if (!(entry instanceof Map<?, ?> table)) {
      return Double.NaN;
    }
    return table.get(key) instanceof Number number
        ? number.doubleValue()
        : table.containsKey(key) ? Double.NaN : absent;
  }
}
