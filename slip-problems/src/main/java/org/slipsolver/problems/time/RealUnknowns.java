package org.slipsolver.problems.time;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.formula.Structure;

/**
 * The keys {@code [variables]}, {@code [continuous]} and {@code switching_times} of a problem file,
 * and an end of {@code interval} that names a variable. Immutable.
 */
public final class RealUnknowns {
  private final Settings settings;
  private final List<Unknown> variables;
  private final List<Unknown> continuous;
  private final boolean freeSwitchingTimes;
  private final Optional<ToDoubleFunction<double[]>> end;

  public RealUnknowns(Settings settings) {
    this.settings = settings;
    variables = unknowns("variables");
    continuous = unknowns("continuous");
    freeSwitchingTimes = freeSwitchingTimes(settings);
    end = Grid.endFormula(settings).flatMap(this::compileEnd);
  }

  /** The key {@code switching_times} alone. */
  public static boolean freeSwitchingTimes(Settings settings) {
    String times = settings.text("switching_times", "grid");
    if (!times.equals("free") && !times.equals("grid")) {
      throw settings.error(
          "switching_times", "must be \"grid\" or \"free\", but is '" + times + "'");
    }
    return times.equals("free");
  }

  /** The key {@code tolerance}: by how much a constraint may be broken. */
  public static double tolerance(Settings settings) {
    double tolerance = settings.number("tolerance", 1e-6);
    if (tolerance <= 0) {
      throw settings.error("tolerance", "must be above 0, but is " + tolerance);
    }
    return tolerance;
  }

  public List<Unknown> variables() {
    return variables;
  }

  public List<Unknown> continuous() {
    return continuous;
  }

  public boolean freeSwitchingTimes() {
    return freeSwitchingTimes;
  }

  /** The end of the interval, if the variables decide it. Any thread may call this. */
  public OptionalDouble end(double[] values) {
    return end.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(end.get().applyAsDouble(values));
  }

  /** The file's time grid, with each variable at its start. */
  public IntervalMesh mesh(int defaultCells) {
    OptionalDouble free = end(starts());
    return free.isPresent()
        ? Grid.any(settings, defaultCells, free.getAsDouble())
        : Grid.any(settings, defaultCells);
  }

  /** The latest end that moving each variable in turn to one of its bounds gives. */
  public OptionalDouble latestEnd() {
    double[] values = starts();
    for (int i = 0; i < values.length && end.isPresent(); i++) {
      double best = values[i];
      double latest = end(values).orElseThrow();
      for (double bound : new double[] {variables.get(i).min(), variables.get(i).max()}) {
        values[i] = bound;
        double tried = end(values).orElseThrow();
        if (tried > latest && Double.isFinite(tried)) {
          best = bound;
          latest = tried;
        }
      }
      values[i] = best;
    }
    return end(values);
  }

  private double[] starts() {
    return variables.stream().mapToDouble(Unknown::start).toArray();
  }

  private List<Unknown> unknowns(String key) {
    if (!settings.has(key)) {
      return List.of();
    }
    Settings table = settings.table(key);
    return table.keys().stream().map(name -> unknown(table, name)).toList();
  }

  private static Unknown unknown(Settings table, String name) {
    if (table.kind(name) != Settings.Kind.TABLE) {
      throw table.error(name, "give its bounds, such as " + name + " = { min = 0, max = 10 }");
    }
    Settings bounds = table.table(name);
    double min = bounds.number("min");
    double max = bounds.number("max");
    double start = bounds.number("start", min + (max - min) / 2);
    try {
      return new Unknown(name, min, max, start);
    } catch (BadInputException e) {
      throw table.error(name, String.valueOf(e.getMessage()));
    }
  }

  private Optional<ToDoubleFunction<double[]>> compileEnd(String formula) {
    Graph graph = new Graph();
    int[] nodes = graph.variables(variables.size());
    IntStream.range(0, nodes.length)
        .forEach(
            i ->
                graph.define(
                    settings.table("variables"),
                    variables.get(i).name(),
                    variables.get(i).name(),
                    nodes[i]));
    graph.defineCurves(settings);
    if (settings.has("parameters")) {
      Settings table = settings.table("parameters");
      table.keys().forEach(key -> graph.define(table, key, key, graph.parse(table, key)));
    }
    int node;
    try {
      node = graph.parse(formula);
    } catch (BadInputException e) {
      throw settings.error("interval", String.valueOf(e.getMessage()));
    }
    return new Structure(graph, node).degree(nodes) == 0
        ? Optional.empty()
        : Optional.of(Program.function(graph, node, nodes));
  }
}
