package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.time.Grid;
import org.slipsolver.problems.time.Series;

/** Reads one problem file of the type {@code ode}. */
final class OdeFile {
  /** A state beyond this is taken to have blown up, which is no fault of a formula. */
  private static final double BLOWN_UP = 1e12;

  private final Settings settings;
  private final IntervalMesh mesh;
  private final Levels levels;
  private final List<String> controls;
  private final Settings states;
  private final List<String> names;
  private final Graph graph = new Graph();
  private final List<Series> inputs = new ArrayList<>();

  OdeFile(Settings settings) {
    this.settings = settings;
    mesh = Grid.any(settings, 400);
    levels = settings.levels("levels");
    controls = settings.texts("controls");
    if (controls.size() != levels.components()) {
      throw settings.error(
          "controls",
          "there are "
              + controls.size()
              + " names, but each level has "
              + levels.components()
              + " value(s)");
    }
    states = settings.table("states");
    names = states.keys();
    if (names.isEmpty()) {
      throw settings.error("states", "give a state, such as x = { initial = 0, rate = \"-x\" }");
    }
  }

  Problem read() {
    double alpha = settings.number("alpha");
    FormulaOde ode = equations();
    for (int level = 0; level < levels.count(); level++) {
      double t = mesh.start() + Scheme.inset(mesh.start(), mesh.measure(0));
      requireFinite(ode, t, ode.initial(), levels.vector(level));
    }
    String integrator = settings.text("integrator", "rk4");
    if (!List.of("rk4", "implicit").contains(integrator)) {
      throw settings.error(
          "integrator", "must be \"rk4\" or \"implicit\", but is '" + integrator + "'");
    }
    OdeFit fit = OdeFit.of(ode, mesh, levels).implicit(integrator.equals("implicit"));
    inputs.forEach(series -> fit.resolving(series.spacing()));
    if (settings.has("substeps")) {
      fit.substeps(settings.integer("substeps", 1, OdeFit.MAX_SUBSTEPS));
    }
    Objective objective = fit.build();
    requireSimulable(ode, objective);
    return Problem.builder(mesh, levels, objective).alpha(alpha).controlNames(controls).build();
  }

  private FormulaOde equations() {
    int[] variables = defineNames();
    double[] initial = new double[names.size()];
    int[] outputs = new int[names.size() + 1];
    for (int i = 0; i < initial.length; i++) {
      initial[i] = constant(states.table(names.get(i)), "initial");
      outputs[i] = graph.parse(states.table(names.get(i)), "rate");
    }
    if (!settings.has("running_cost") && !settings.has("terminal_cost")) {
      settings.text("running_cost"); // Throws, and points to a misspelling if there is one.
    }
    outputs[initial.length] = cost("running_cost");
    int terminal = cost("terminal_cost");
    for (int k = 0; k < controls.size(); k++) {
      if (graph.variablesOf(terminal).get(1 + initial.length + k)) {
        throw settings.error(
            "terminal_cost", "it cannot depend on the control '" + controls.get(k) + "'");
      }
    }
    return FormulaOde.compile(
        graph, names, inputs, variables, outputs, terminal, initial, mesh.end());
  }

  /** Makes the variables in the order that {@link FormulaOde} needs, and returns x and u. */
  private int[] defineNames() {
    graph.define("t", graph.variable());
    int[] variables = graph.variables(names.size() + controls.size());
    for (int i = 0; i < names.size(); i++) {
      define(states, names.get(i), names.get(i), variables[i]);
    }
    for (int k = 0; k < controls.size(); k++) {
      define(settings, "controls", controls.get(k), variables[names.size() + k]);
    }
    eachKey(
        "parameters",
        (table, key) -> define(table, key, key, graph.constant(constant(table, key))));
    eachKey("inputs", (table, key) -> define(table, key, key, input(table, key)));
    eachKey("definitions", (table, key) -> define(table, key, key, graph.parse(table, key)));
    return variables;
  }

  private int input(Settings table, String key) {
    if (table.kind(key) != Settings.Kind.TABLE) {
      return graph.parse(table, key);
    }
    inputs.add(new Series(table.table(key), mesh.start(), mesh.end()));
    return graph.variable();
  }

  private int cost(String key) {
    return settings.has(key) ? graph.parse(settings, key) : graph.constant(0);
  }

  private double constant(Settings table, String key) {
    double value = graph.constantValue(graph.parse(table, key));
    if (!Double.isFinite(value)) {
      throw table.error(key, "must be a finite number, or a formula of parameters that gives one");
    }
    return value;
  }

  private void eachKey(String name, BiConsumer<Settings, String> action) {
    if (settings.has(name)) {
      Settings table = settings.table(name);
      table.keys().forEach(key -> action.accept(table, key));
    }
  }

  private void define(Settings table, String key, String name, int node) {
    try {
      graph.define(name, node);
    } catch (BadInputException e) {
      throw table.error(key, String.valueOf(e.getMessage()));
    }
  }

  /**
   * If no level can be held to the end, looks for a formula to blame where the first level fails.
   * Finding none is no error: an unstable system may need switching to stay finite.
   */
  private void requireSimulable(Ode ode, Objective objective) {
    int[] control = new int[mesh.cells()];
    for (int level = levels.count() - 1; level >= 0; level--) {
      Arrays.fill(control, level);
      if (Double.isFinite(objective.value(levels.values(control)))) {
        return;
      }
    }
    List<Trace> traces = objective.state(levels.values(control));
    int node = traces.get(0).values().length - 1;
    double[] x = traces.stream().mapToDouble(trace -> trace.values()[node]).toArray();
    if (Arrays.stream(x).anyMatch(value -> Math.abs(value) > BLOWN_UP)) {
      return;
    }
    if (node == mesh.cells()) {
      throw settings.error(
          "terminal_cost", "the formula gives " + ode.terminalCost(x) + " at the end");
    }
    double[] u = levels.vector(0);
    double[] rate = new double[x.length];
    ode.rate(mesh.node(node), x, u, rate);
    requireFinite(ode, mesh.node(node + 1), x, u);
    Scheme.combine(x, mesh.measure(node), rate, x);
    requireFinite(ode, mesh.node(node + 1), x, u);
  }

  private void requireFinite(Ode ode, double t, double[] x, double[] u) {
    double[] rate = new double[x.length];
    double cost = ode.rate(t, x, u, rate);
    String where =
        String.format(Locale.ROOT, " near t = %.4f with %s = %s", t, controls, Arrays.toString(u));
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(rate[i])) {
        throw states.table(names.get(i)).error("rate", "the formula gives " + rate[i] + where);
      }
    }
    if (!Double.isFinite(cost)) {
      throw settings.error("running_cost", "the formula gives " + cost + where);
    }
  }
}
