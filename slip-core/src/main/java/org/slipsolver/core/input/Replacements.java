package org.slipsolver.core.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.text.Documents;
import org.slipsolver.tables.text.Spelling;

/** Applies {@code --set name=value} to the parsed keys of a problem. */
final class Replacements {
  /** A value that may be replaced, under its full name or any of the short ones. */
  private record Target(String name, List<String> shortNames, Consumer<Object> replace) {}

  private final String origin;
  private final Map<String, Object> entries;
  private final List<Target> targets = new ArrayList<>();

  private Replacements(String origin, Map<String, Object> entries) {
    this.origin = origin;
    this.entries = entries;
    Map<String, Object> parameters = table(entries, "parameters");
    parameters.keySet().forEach(key -> offer("parameters." + key, parameters, key, key));
    Map<String, Object> states = table(entries, "states");
    for (String key : states.keySet()) {
      String state = "states." + key;
      offer(state + ".initial", table(states, key), "initial", key, state, key + ".initial");
    }
    if (entries.containsKey("clock")) {
      offer("clock.start", table(entries, "clock"), "start", "start");
    }
    Map<String, Object> devices = table(entries, "devices");
    for (String device : devices.keySet()) {
      for (String key : List.of("left", "elapsed")) {
        String name = device + "." + key;
        offer("devices." + name, table(devices, device), key, name, key);
      }
    }
    if (devices.isEmpty()) {
      targets.add(new Target("boundary.left", List.of("left", "boundary"), this::replaceLeft));
    }
    if (entries.containsKey("rules")) {
      offerElapsed(table(entries, "rules"));
    }
  }

  /** Changes the entries, and returns the values as they were given, under their full names. */
  static Map<String, String> apply(
      String origin, Map<String, Object> entries, List<Map.Entry<String, String>> values) {
    Map<String, String> applied = new LinkedHashMap<>();
    if (values.isEmpty()) {
      return applied;
    }
    Replacements replacements = new Replacements(origin, entries);
    for (Map.Entry<String, String> value : values) {
      Target target = replacements.find(value.getKey());
      if (value.getValue().isEmpty()) {
        throw replacements.error(value.getKey(), "the value is missing; write name=value");
      }
      if (applied.put(target.name(), value.getValue()) != null) {
        throw replacements.error(value.getKey(), target.name() + " is set twice; leave out one");
      }
      target.replace().accept(Documents.tomlValue(value.getValue()));
    }
    return applied;
  }

  private void offer(String name, Map<String, Object> table, String key, String... shortNames) {
    targets.add(new Target(name, List.of(shortNames), value -> table.put(key, value)));
  }

  /** Where each control has rules of its own, a bare {@code elapsed} could mean any of them. */
  private void offerElapsed(Map<String, Object> rules) {
    List<String> controls = rules.keySet().stream().filter(key -> isTable(rules, key)).toList();
    if (controls.isEmpty() || controls.size() < rules.size()) {
      offer("rules.elapsed", rules, "elapsed", "elapsed");
    }
    for (String control : controls) {
      String name = control + ".elapsed";
      offer("rules." + name, table(rules, control), "elapsed", name, "elapsed");
    }
  }

  private void replaceLeft(Object value) {
    if (entries.get("boundary") instanceof List<?> sides && sides.size() == 2) {
      entries.put("boundary", List.of(value, sides.get(1)));
    } else {
      entries.putIfAbsent("boundary", new LinkedHashMap<>());
      table(entries, "boundary").put("left", value);
    }
  }

  private Target find(String name) {
    List<Target> found =
        targets.stream()
            .filter(target -> target.name().equals(name) || target.shortNames().contains(name))
            .toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.isEmpty()) {
      List<String> known = new ArrayList<>();
      targets.forEach(target -> known.addAll(target.shortNames()));
      throw error(
          name,
          "the problem has nothing of this name to replace; "
              + Spelling.nearest(name, known)
                  .map(other -> "did you mean '" + other + "'? Otherwise ")
                  .orElse("")
              + "choose from "
              + names(targets));
    }
    throw error(name, "the name is ambiguous; choose from " + names(found));
  }

  private static String names(List<Target> targets) {
    return String.join(", ", targets.stream().map(Target::name).toList());
  }

  private BadInputException error(String name, String complaint) {
    return new BadInputException(origin + ": --set " + name + ": " + complaint);
  }

  private static boolean isTable(Map<String, Object> parent, String key) {
    return parent.get(key) instanceof Map;
  }

  /** What is no table is left as it is, for the reader of that key to refuse. */
  @SuppressWarnings("unchecked") // Documents makes every table with these types.
  private static Map<String, Object> table(Map<String, Object> parent, String key) {
    return parent.get(key) instanceof Map<?, ?> table
        ? (Map<String, Object>) table
        : new LinkedHashMap<>();
  }
}
