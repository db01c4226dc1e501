package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.tables.text.CsvLines;

/** A control in a file, with the values of the real unknowns that go with it. */
public final class ControlFile {
  private final Problem problem;
  private final int[] control;
  private final Reals reals;

  /** Takes the {@link #level} of each cell. */
  ControlFile(Problem problem, List<double[]> cells, Reals reals) {
    this.problem = problem;
    double[] values = cells.stream().flatMapToDouble(Arrays::stream).toArray();
    control = problem.space().control(values);
    this.reals = problem.space().listing(values, reals);
  }

  /**
   * Reads a solve's {@code control.csv}, {@code schedule.csv} or {@code result.json}, or bare
   * values with a cell on each line.
   *
   * @throws BadInputException if the file is damaged or does not fit the problem
   */
  public static ControlFile open(Path file, Problem problem) {
    return open(file, problem, false);
  }

  /**
   * As {@link #open}, but also takes a schedule that was made for another start of the clock. Each
   * cell gets the setting that the schedule has at its date, or else at the nearest date.
   *
   * @throws BadInputException also if the schedule shares no time with the problem's interval
   */
  public static ControlFile openAsStart(Path file, Problem problem) {
    return open(file, problem, true);
  }

  private static ControlFile open(Path file, Problem problem, boolean asStart) {
    ControlFile read =
        ControlJson.isJson(file)
            ? new ControlJson(file, problem).read()
            : new ControlCsv(file, problem).read(asStart);
    fixed(file, problem, read.reals());
    return read;
  }

  /**
   * The level indices of {@link #open}, for a problem that lists all its levels and has no real
   * unknowns.
   */
  public static int[] read(Path file, Problem problem) {
    if (!problem.space().listsAllLevels()) {
      throw new BadInputException(
          "a control of so many devices needs its list of levels; use ControlFile.open");
    }
    return open(file, problem).control();
  }

  /** The level index of each cell. */
  public int[] control() {
    return control.clone();
  }

  /**
   * The values of the real unknowns that the file gives, and any list of levels for its control.
   */
  public Reals reals() {
    return reals;
  }

  /** As {@link #reals}, with each unknown that the file leaves out at its start. */
  public Reals realsOrStarts() {
    return completed(problem, reals);
  }

  /** The text of a {@code control.csv} for these level indices. */
  public static String format(Problem problem, int[] control) {
    return format(problem, control, problem.initialReals());
  }

  /** The same with a column for each continuous control and each variable. */
  public static String format(Problem problem, int[] control, Reals reals) {
    ControlSpace space = problem.at(reals).space();
    ControlColumns names = ControlColumns.of(problem);
    Map<String, double[]> continuous = reals.continuous();
    Collection<double[]> onCells =
        names.continuous().keySet().stream().map(continuous::get).toList();
    StringBuilder constants = new StringBuilder();
    for (String name : names.variables().keySet()) {
      constants
          .append(',')
          .append(CsvLines.number(reals.variables().getOrDefault(name, Double.NaN)));
    }
    Coordinates coordinates = new Coordinates(space.mesh());
    StringBuilder text = new StringBuilder(CsvLines.line(names.header()));
    for (int cell = 0; cell < control.length; cell++) {
      text.append(cell);
      for (int axis = 0; axis < coordinates.names().size(); axis++) {
        text.append(',').append(coordinates.of(cell, axis));
      }
      for (double value : space.levels().vector(control[cell])) {
        text.append(',').append(CsvLines.number(value));
      }
      for (double[] values : onCells) {
        text.append(',').append(CsvLines.number(values[cell]));
      }
      text.append(constants).append('\n');
    }
    return text.toString();
  }

  private static Reals completed(Problem problem, Reals given) {
    Reals initial = problem.initialReals();
    Reals reals = given;
    for (Map.Entry<String, Double> variable : initial.variables().entrySet()) {
      if (!given.variables().containsKey(variable.getKey())) {
        reals = reals.withVariable(variable.getKey(), variable.getValue());
      }
    }
    for (Map.Entry<String, double[]> start : initial.continuous().entrySet()) {
      if (!given.continuous().containsKey(start.getKey())) {
        double[] values =
            new double
                [given.nodes().map(nodes -> nodes.length - 1).orElse(start.getValue().length)];
        Arrays.fill(values, start.getValue()[0]);
        reals = reals.withContinuous(start.getKey(), values);
      }
    }
    return reals;
  }

  /** The problem at the reals that a file gives, and at the start of all others. */
  static Problem fixed(Path file, Problem problem, Reals given) {
    try {
      return problem.at(completed(problem, given));
    } catch (BadInputException e) {
      Set<String> missing = new LinkedHashSet<>(problem.initialReals().variables().keySet());
      missing.removeAll(given.variables().keySet());
      throw new BadInputException(
          file
              + ": "
              + e.getMessage()
              + (missing.isEmpty()
                  ? ""
                  : "; the file gives no value for " + String.join(", ", missing)),
          e);
    }
  }

  /** The level that a cell's values stand for. */
  static double[] level(
      ControlSpace space, double[] value, Function<String, BadInputException> error) {
    if (!space.hasDevices()) {
      return level(space.levels(), value, "", error);
    }
    double[] exact = new double[value.length];
    for (int k = 0; k < value.length; k++) {
      DeclaredDevice device = space.declaredDevices().get(k);
      exact[k] = level(device.levels(), new double[] {value[k]}, " of " + device.name(), error)[0];
    }
    return exact;
  }

  private static double[] level(
      Levels levels, double[] value, String owner, Function<String, BadInputException> error) {
    OptionalInt index = levels.indexOf(value);
    if (index.isEmpty()) {
      String given = value.length == 1 ? Double.toString(value[0]) : Arrays.toString(value);
      throw error.apply(given + " is none of the levels " + levels + owner);
    }
    return levels.vector(index.getAsInt());
  }
}
