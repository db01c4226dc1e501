package org.slipsolver.core.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Rules;

/** Reads the table {@code rules}, which problems and subproblems share. */
final class RulesTable {

  /** JSON has no word for infinity, so it may be written as text or as null. */
  private static final List<String> NO_LIMIT = List.of("inf", "infinity", "null");

  private final TableSettings table;
  private final Rules.Builder rules = Rules.builder();

  private RulesTable(TableSettings table) {
    this.table = table;
  }

  /** The table {@code rules}. Takes a name for each component. */
  static Rules of(TableSettings table, List<String> controlNames) {
    Rules.Builder rules = new RulesTable(table).read();
    for (int component = 0; component < controlNames.size(); component++) {
      String name = controlNames.get(component);
      if (table.kind(name) == TableSettings.Kind.TABLE) {
        rules.component(component, name, of(table.table(name)));
      } else if (table.has(name) && !rules.build().names().contains(name)) {
        throw table.error(name, "must be a table of rules, such as [rules." + name + "]");
      }
    }
    table.rejectUnknownKeys();
    return rules.build();
  }

  /** The rules among the keys of one table. */
  static Rules of(TableSettings table) {
    return new RulesTable(table).read().build();
  }

  private Rules.Builder read() {
    perLevel("min_dwell", rules::minDwell);
    perLevel("max_dwell", rules::maxDwell);
    perLevel("min_total", rules::minTotal);
    perLevel("max_total", rules::maxTotal);
    perLevel("max_starts", limits -> rules.maxStarts(counts(limits)));
    if (table.has("max_switches")) {
      double limit = number("max_switches", table.required("max_switches"));
      named("max_switches", () -> rules.maxSwitches(counts(limit)[0]));
    }
    if (table.has("elapsed")) {
      double time = table.number("elapsed");
      named("elapsed", () -> rules.elapsed(time));
    }
    if (table.has("forbidden")) {
      items(table.required("forbidden")).forEach(this::forbid);
    }
    List<?> windows = table.has("windows") ? items(table.required("windows")) : List.of();
    for (int i = 0; i < windows.size(); i++) {
      window("windows[" + i + "]", windows.get(i));
    }
    return rules;
  }

  private void perLevel(String key, Consumer<double[]> setter) {
    if (table.has(key)) {
      double[] limits = numbers(key, table.required(key));
      if (limits.length == 1 && table.kind(key) == TableSettings.Kind.LIST) {
        throw table.error(
            key, "a list needs an entry for each level; for all levels, leave out the brackets");
      }
      named(key, () -> setter.accept(limits));
    }
  }

  private static int[] counts(double... limits) {
    for (double limit : limits) {
      if (limit != Math.rint(limit) || limit < 0) {
        throw new BadInputException("must be a whole number, 0 or more, but is " + limit);
      }
    }
    return Arrays.stream(limits).mapToInt(limit -> (int) limit).toArray();
  }

  private void forbid(Object entry) {
    if (!(entry instanceof List<?> pair) || pair.size() != 2) {
      throw table.error(
          "forbidden", "must be a list of pairs, such as [[0, 2], [2, 0]], but has " + entry);
    }
    double[] from = numbers("forbidden", pair.get(0));
    double[] to = numbers("forbidden", pair.get(1));
    named("forbidden", () -> rules.forbid(from, to));
  }

  private void window(String key, Object entry) {
    if (!(entry instanceof Map<?, ?> keys)) {
      throw table.error(
          key, "must be a table, such as { from = 0, to = 6, levels = [0] }, but is " + entry);
    }
    TableSettings window = table.table(key, keys);
    List.of("from", "to", "levels").forEach(window::has);
    window.rejectUnknownKeys();
    double from = time(key + ".from", window.required("from"));
    double to = time(key + ".to", window.required("to"));
    double[][] levels =
        items(window.required("levels")).stream()
            .map(level -> numbers(key + ".levels", level))
            .toArray(double[][]::new);
    named(key, () -> rules.window(from, to, levels));
  }

  /** Puts the file, the table and the key before a complaint, which may start with the key. */
  private void named(String key, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      String complaint = String.valueOf(e.getMessage());
      throw table.error(
          key, complaint.startsWith(key + " ") ? complaint.substring(key.length() + 1) : complaint);
    }
  }

  private static List<?> items(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private double[] numbers(String key, Object value) {
    return items(value).stream().mapToDouble(item -> number(key, item)).toArray();
  }

  private double time(String key, Object value) {
    return value instanceof String text && !NO_LIMIT.contains(text.toLowerCase(Locale.ROOT))
        ? ClockTable.time(table, key, text)
        : number(key, value);
  }

  private double number(String key, Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String text && NO_LIMIT.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.POSITIVE_INFINITY;
    }
    return table.finite(key, value);
  }
}
