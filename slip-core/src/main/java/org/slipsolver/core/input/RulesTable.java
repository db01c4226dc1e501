package org.slipsolver.core.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Rules;
import org.slipsolver.tables.text.Spelling;

/** Reads the table {@code rules}, which problems and subproblems share. */
final class RulesTable {
  private static final String RULES = "rules";
  private static final List<String> WINDOW_KEYS = List.of("from", "to", "levels");

  /** JSON has no word for infinity, so it may be written as text or as null. */
  private static final List<String> NO_LIMIT = List.of("inf", "infinity", "null");

  private final TableSettings table;
  private final Rules.Builder rules = Rules.builder();

  private RulesTable(TableSettings table) {
    this.table = table;
  }

  /** Gives a space the rules of a file, if it has any. Takes a name for each component. */
  static void apply(TableSettings file, List<String> controlNames, ControlSpace.Builder space) {
    if (!file.has(RULES)) {
      return;
    }
    TableSettings table = (TableSettings) file.table(RULES);
    Rules.Builder rules = new RulesTable(table).read();
    for (int component = 0; component < controlNames.size(); component++) {
      String name = controlNames.get(component);
      if (table.kind(name) == TableSettings.Kind.TABLE) {
        rules.component(component, name, of((TableSettings) table.table(name)));
      } else if (table.has(name) && !rules.build().names().contains(name)) {
        throw table.error(name, "must be a table of rules, such as [rules." + name + "]");
      }
    }
    table.rejectUnknownKeys();
    space.rules(rules.build());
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
      double limit = number("max_switches", table.raw("max_switches"));
      named("max_switches", () -> rules.maxSwitches(counts(limit)[0]));
    }
    if (table.has("elapsed")) {
      double time = table.number("elapsed");
      named("elapsed", () -> rules.elapsed(time));
    }
    if (table.has("forbidden")) {
      items(table.raw("forbidden")).forEach(this::forbid);
    }
    List<?> windows = table.has("windows") ? items(table.raw("windows")) : List.of();
    for (int i = 0; i < windows.size(); i++) {
      window("windows[" + i + "]", windows.get(i));
    }
    return rules;
  }

  private void perLevel(String key, Consumer<double[]> setter) {
    if (table.has(key)) {
      double[] limits = numbers(key, table.raw(key));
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
    if (!(entry instanceof Map<?, ?> window)) {
      throw table.error(
          key, "must be a table, such as { from = 0, to = 6, levels = [0] }, but is " + entry);
    }
    for (Object name : window.keySet()) {
      if (!WINDOW_KEYS.contains(String.valueOf(name))) {
        throw table.error(
            key + "." + name, "unknown key; " + Spelling.advice(String.valueOf(name), WINDOW_KEYS));
      }
    }
    double from = time(key + ".from", required(key, window, "from"));
    double to = time(key + ".to", required(key, window, "to"));
    double[][] levels =
        items(required(key, window, "levels")).stream()
            .map(level -> numbers(key + ".levels", level))
            .toArray(double[][]::new);
    named(key, () -> rules.window(from, to, levels));
  }

  private Object required(String key, Map<?, ?> window, String name) {
    Object value = window.get(name);
    if (value == null) {
      throw table.error(key + "." + name, "the key is missing");
    }
    return value;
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
        ? table.time(key, text)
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
