package org.slipsolver.core.input;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Calculator;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.DataFiles;

/** What all the tables of one problem file share while it is being loaded. */
final class Loading {
  private final Optional<String> command;
  private final Map<?, ?> parameters;
  private final Set<String> replaced;
  private final DataFiles files = new DataFiles();
  private final Map<String, Double> constants = new LinkedHashMap<>();

  private Optional<Clock> clock = Optional.empty();
  private @Nullable Calculator calculator;
  private boolean commandUsed;

  /** For a file that is no problem. */
  Loading() {
    this(Optional.empty(), Map.of(), Set.of());
  }

  Loading(Optional<String> command, Map<?, ?> entries, Set<String> replaced) {
    this.command = command;
    this.parameters = entries.get("parameters") instanceof Map<?, ?> table ? table : Map.of();
    this.replaced = replaced;
  }

  Optional<String> useCommand() {
    commandUsed = true;
    return command;
  }

  boolean hasUnusedCommand() {
    return command.isPresent() && !commandUsed;
  }

  /** Whether the value under this full name comes from {@code --set}. */
  boolean isReplaced(String name) {
    return replaced.contains(name);
  }

  Optional<Clock> clock() {
    return clock;
  }

  void setClock(Clock clock) {
    this.clock = Optional.of(clock);
  }

  DataFiles files() {
    return files;
  }

  /** The value of a formula, which may name the file's parameters. */
  double calculate(String formula) {
    if (calculator == null) {
      calculator =
          ServiceLoader.load(Calculator.class, Calculator.class.getClassLoader())
              .findFirst()
              .orElseThrow(() -> new BadInputException("formulas need the jar slip-problems"));
      for (Map.Entry<?, ?> parameter : parameters.entrySet()) {
        define(calculator, String.valueOf(parameter.getKey()), parameter.getValue());
      }
    }
    return calculator.value(formula, constants);
  }

  private void define(Calculator calculator, String name, Object value) {
    try {
      constants.put(
          name,
          value instanceof Number number
              ? number.doubleValue()
              : calculator.value(String.valueOf(value), constants));
    } catch (BadInputException e) {
      throw new BadInputException("parameters." + name + ": " + e.getMessage(), e);
    }
  }
}
