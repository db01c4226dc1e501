package org.slipsolver.problems.time;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Keys;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.formula.Structure;

/**
 * What is to be chosen beside the control.
 *
 * @param end the end of the interval, if the variables decide it. Any thread may call it
 */
public record RealUnknowns(
    List<Unknown> variables,
    List<Unknown> continuous,
    boolean freeSwitchingTimes,
    Function<double[], OptionalDouble> end) {
  public static final RealUnknowns NONE =
      new RealUnknowns(List.of(), List.of(), false, values -> OptionalDouble.empty());

  /**
   * The keys {@code [variables]}, {@code [continuous]} and {@code switching_times}, and an end of
   * {@code interval} that names a variable.
   */
  public static RealUnknowns read(Settings settings) {
    List<Unknown> variables = unknowns(settings, "variables");
    return new RealUnknowns(
        variables,
        unknowns(settings, "continuous"),
        freeSwitchingTimes(settings),
        Grid.endFormula(settings)
            .map(formula -> end(settings, variables, formula))
            .orElse(NONE.end));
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

  /** The continuous controls and the variables. */
  public int count() {
    return continuous.size() + variables.size();
  }

  public boolean isEmpty() {
    return count() == 0 && !freeSwitchingTimes;
  }

  public static double[] starts(List<Unknown> unknowns) {
    return unknowns.stream().mapToDouble(Unknown::start).toArray();
  }

  /** A control on a mesh, with each real unknown at its start. */
  public Point start(double[] control, IntervalMesh mesh) {
    double[] onCells = new double[mesh.cells() * continuous.size()];
    Arrays.setAll(onCells, i -> continuous.get(i % continuous.size()).start());
    return new Point(control, starts(variables), onCells, mesh.nodes());
  }

  /** The file's time grid, with each variable at its start. */
  public IntervalMesh mesh(Settings settings, int defaultCells) {
    return Grid.any(settings, defaultCells, end.apply(starts(variables)));
  }

  /** The latest end that moving each variable in turn to one of its bounds gives. */
  public OptionalDouble latestEnd() {
    double[] values = starts(variables);
    for (int i = 0; i < values.length && end.apply(values).isPresent(); i++) {
      double best = values[i];
      double latest = end.apply(values).orElseThrow();
      for (double bound : new double[] {variables.get(i).min(), variables.get(i).max()}) {
        values[i] = bound;
        double tried = end.apply(values).orElseThrow();
        if (tried > latest && Double.isFinite(tried)) {
          best = bound;
          latest = tried;
        }
      }
      values[i] = best;
    }
    return end.apply(values);
  }

  private static List<Unknown> unknowns(Settings settings, String key) {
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
    return Keys.blaming(table, name, () -> new Unknown(name, min, max, start));
  }

  private static Function<double[], OptionalDouble> end(
      Settings settings, List<Unknown> variables, String formula) {
    Graph graph = new Graph();
    int[] nodes = graph.variables(variables.size());
    for (int i = 0; i < nodes.length; i++) {
      graph.define(settings.table("variables"), variables.get(i).name(), nodes[i]);
    }
    graph.defineCurves(settings);
    Keys.forEach(
        settings, "parameters", (table, key) -> graph.define(table, key, graph.parse(table, key)));
    int node = Keys.blaming(settings, "interval", () -> graph.parse(formula));
    if (new Structure(graph, node).degree(nodes) == 0) {
      return NONE.end;
    }
    ToDoubleFunction<double[]> end = Program.function(graph, node, nodes);
    return values -> OptionalDouble.of(end.applyAsDouble(values));
  }
}
