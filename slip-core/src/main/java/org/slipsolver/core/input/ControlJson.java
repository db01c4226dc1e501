package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.tables.text.Documents;
import org.slipsolver.tables.text.TextFile;

/** Reads a control and its real unknowns from the JSON of a solve. */
final class ControlJson {
  private final Path file;
  private final Problem problem;
  private final Map<String, Object> json;

  ControlJson(Path file, Problem problem) {
    this.file = file;
    this.problem = problem;
    json = Documents.json(file);
  }

  /** By its name, or by a brace before any letter or digit. */
  static boolean isJson(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.json(\\.gz)?")
        || TextFile.start(file).matches("(?s)[\\s\\x00\\xBB\\xBF\\xEF\\xFE\\xFF]*\\{.*");
  }

  ControlFile read() {
    // Where nothing switches, the real unknowns say it all.
    Object given =
        problem.space().size() == 0 && !json.containsKey("control")
            ? Collections.nCopies(problem.space().cells(), List.of())
            : json.get("control");
    if (!(given instanceof List<?> control)) {
      throw error("there is no list 'control'; give the result.json of a solve");
    }
    Reals reals = reals();
    int cells = reals.nodes().map(nodes -> nodes.length - 1).orElse(problem.space().cells());
    if (control.size() != cells) {
      throw error(
          "the control has "
              + control.size()
              + " cells, but "
              + (reals.nodes().isPresent()
                  ? "there are " + (cells + 1) + " nodes"
                  : "the problem has " + cells + "; set --cells to match"));
    }
    requireSameGrid();
    return new ControlFile(
        problem,
        IntStream.range(0, cells).mapToObj(cell -> level(cell, control.get(cell))).toList(),
        reals);
  }

  private Reals reals() {
    Reals reals = Reals.none();
    for (Map.Entry<?, ?> variable : object("variables").entrySet()) {
      String name = String.valueOf(variable.getKey());
      reals = reals.withVariable(name, number(name, variable.getValue()));
    }
    for (Map.Entry<?, ?> control : object("continuous").entrySet()) {
      String name = String.valueOf(control.getKey());
      reals = reals.withContinuous(name, numbers(name, control.getValue()));
    }
    return json.containsKey("nodes") ? reals.withNodes(numbers("nodes", json.get("nodes"))) : reals;
  }

  private double[] level(int cell, Object given) {
    Levels levels = problem.space().levels();
    double[] value = numbers("control", given instanceof List ? given : List.of(given));
    if (value.length != levels.components()) {
      throw error(
          "cell "
              + cell
              + " has "
              + value.length
              + " values, but a level has "
              + levels.components());
    }
    return ControlFile.level(
        problem.space(), value, complaint -> error("cell " + cell + ": " + complaint));
  }

  private void requireSameGrid() {
    if (problem.space().mesh() instanceof GridMesh grid
        && object("settings").get("cells") instanceof List<?> cells
        && !cells.equals(List.of(grid.columns(), grid.rows()))) {
      throw error(
          "the control has the columns and rows "
              + cells
              + ", but the problem has "
              + List.of(grid.columns(), grid.rows())
              + "; set --cells to match");
    }
  }

  private Map<?, ?> object(String key) {
    if (json.getOrDefault(key, Map.of()) instanceof Map<?, ?> entries) {
      return entries;
    }
    throw error("'" + key + "' must hold names and values in braces");
  }

  private double[] numbers(String name, @Nullable Object given) {
    if (given instanceof List<?> list) {
      return list.stream().mapToDouble(item -> number(name, item)).toArray();
    }
    throw error("'" + name + "' must be a list of numbers");
  }

  private double number(String name, @Nullable Object given) {
    if (given instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw error(
        "'"
            + name
            + "' holds "
            + (given instanceof String ? "the text \"" + given + "\"" : given)
            + ", which is no finite number");
  }

  private BadInputException error(String complaint) {
    return new BadInputException(file + ": " + complaint);
  }
}
