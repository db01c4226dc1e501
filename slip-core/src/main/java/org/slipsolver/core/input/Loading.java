package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Calculator;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.DataFiles;

/** What all the tables of one file share while it is being loaded. */
final class Loading {
  /** The name of the file or the built-in problem, with which each message starts. */
  final String origin;

  /** Null for a built-in problem. */
  final @Nullable Path file;

  final DataFiles files = new DataFiles();

  /** Set once the table {@code [clock]} has been read. */
  Optional<Clock> clock = Optional.empty();

  private final Optional<String> command;
  private final Map<?, ?> parameters;
  private final Set<String> replaced;

  private final Map<String, Double> constants = new LinkedHashMap<>();

  private @Nullable Calculator calculator;
  private boolean commandUsed;

  /** {@code replaced} are the full names of the values that come from {@code --set}. */
  Loading(
      String origin,
      @Nullable Path file,
      Optional<String> command,
      Map<?, ?> entries,
      Set<String> replaced) {
    this.origin = origin;
    this.file = file;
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

  /** An error in the value under this full name. */
  BadInputException error(String name, String complaint) {
    return new BadInputException(
        origin + ": " + (replaced.contains(name) ? "--set " : "") + name + ": " + complaint);
  }

  /** Runs a step, and puts the file's name before any complaint that lacks it. */
  <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw String.valueOf(e.getMessage()).startsWith(origin)
          ? e
          : new BadInputException(origin + ": " + e.getMessage(), e);
    }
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
