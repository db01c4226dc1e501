package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Trace.Role;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Keys;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.ode.integration.Breaks;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Equations.Mappings;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.FormulaEquations.Signal;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Symbols;
import org.slipsolver.problems.ode.integration.Tableau;
import org.slipsolver.problems.ode.integration.TimeTerms;
import org.slipsolver.problems.time.Controls;
import org.slipsolver.problems.time.RealUnknowns;
import org.slipsolver.problems.time.Series;

/** Reads one problem file of the type {@code ode}. */
final class OdeFile {
  private static final int MOST_BREAKS = 1 << 20;

  private final Settings settings;
  private final RealUnknowns reals;
  private final IntervalMesh mesh;
  private final ControlSpace space;
  private final Levels levels;
  private final List<String> controls;
  private final List<String> names;
  private final Symbols symbols;
  private final Graph graph;
  private final List<Signal> signals = new ArrayList<>();

  /** The names of the controls and then of the continuous controls. */
  private final List<String> perCell;

  OdeFile(Settings settings) {
    this.settings = settings;
    reals = RealUnknowns.read(settings);
    mesh = reals.mesh(settings, 400);
    space = Controls.space(settings, mesh, reals);
    levels = space.levels();
    controls = Controls.names(settings, space);
    names = settings.has("states") ? states().keys() : List.of();
    perCell =
        Stream.concat(controls.stream(), reals.continuous().stream().map(Unknown::name)).toList();
    symbols = new Symbols(names.size(), perCell.size() + reals.variables().size());
    graph = symbols.graph;
  }

  Problem read() {
    double alpha = settings.number("alpha", 0);
    defineNames();
    int[] rates = rates();
    Equations equations = equations(rates);
    String integrator = settings.text("integrator", "rk4");
    if (!List.of("rk4", "implicit").contains(integrator)) {
      throw settings.error(
          "integrator", "must be \"rk4\" or \"implicit\", but is '" + integrator + "'");
    }
    OdeFit fit = new OdeFit(() -> equations, mesh).implicit(integrator.equals("implicit"));
    double stretch =
        (reals.latestEnd().orElse(mesh.end()) - mesh.start()) / (mesh.end() - mesh.start());
    double[] nodes = mesh.nodes();
    Arrays.setAll(nodes, i -> nodes[i] + (stretch - 1) * (nodes[i] - mesh.start()));
    fit.breakingAt(
        Breaks.of(
            symbols,
            rates,
            nodes,
            Math.min(MOST_BREAKS, Steps.MAX_WORK / Math.max(1, names.size()))));
    if (settings.has("substeps")) {
      fit.substeps(settings.integer("substeps", 1, OdeFit.MAX_SUBSTEPS));
    }
    return Problem.builder(space, fit.build()).alpha(alpha).controlNames(controls).build();
  }

  private Settings states() {
    return settings.table("states");
  }

  private void defineNames() {
    for (int i = 0; i < names.size(); i++) {
      graph.define(states(), names.get(i), symbols.states[i]);
    }
    for (int k = 0; k < symbols.controls.length; k++) {
      String name =
          k < perCell.size() ? perCell.get(k) : reals.variables().get(k - perCell.size()).name();
      int node = symbols.controls[k];
      if (k < controls.size() && !space.hasDevices()) {
        Keys.blaming(settings, "controls", () -> graph.define(name, node));
      } else {
        String table =
            k < controls.size() ? "devices" : k < perCell.size() ? "continuous" : "variables";
        graph.define(settings.table(table), name, node);
      }
    }
    graph.defineCurves(settings);
    Keys.forEach(
        settings, "parameters", (table, key) -> graph.define(table, key, constant(table, key)));
    Keys.forEach(settings, "inputs", this::defineInput);
    Keys.forEach(
        settings,
        "definitions",
        (table, key) -> defineSignal(table, key, graph.parse(table, key), Role.RESULT));
  }

  private void defineInput(Settings table, String key) {
    if (table.kind(key) != Settings.Kind.TABLE) {
      defineSignal(table, key, graph.parse(table, key), Role.INPUT);
      return;
    }
    Series series =
        new Series(table.table(key), mesh.start(), reals.latestEnd().orElse(mesh.end()));
    defineSignal(table, key, symbols.add(series), series.isHeld() ? Role.HELD_INPUT : Role.INPUT);
  }

  private void defineSignal(Settings table, String key, int node, Role role) {
    graph.define(table, key, node);
    signals.add(new Signal(key, role, node));
  }

  /** f, and then ℓ. */
  private int[] rates() {
    int[] rates = new int[names.size() + 1];
    for (int i = 0; i < names.size(); i++) {
      rates[i] = graph.parse(states().table(names.get(i)), "rate");
    }
    if (!settings.has("running_cost") && !settings.has("terminal_cost")) {
      settings.text("running_cost"); // Throws, and points to a misspelling if there is one.
    }
    rates[names.size()] = cost("running_cost");
    return rates;
  }

  private Equations equations(int[] rates) {
    int[] initial =
        names.stream().mapToInt(name -> constant(states().table(name), "initial")).toArray();
    int terminal = terminalCost();
    Set<String> traced = new HashSet<>(names);
    signals.stream()
        .filter(signal -> signal.role() == Role.RESULT)
        .forEach(signal -> traced.add(signal.name()));
    ConstraintList limits = new ConstraintList(settings, symbols, traced);
    Outline outline = new Outline(names, levels, reals, limits.conditions);
    Mappings<int[]> formulas =
        new Mappings<>(
            initial, rates, limits.perCell(), Graph.join(new int[] {terminal}, limits.atEnd()));
    double lag = Scheme.inset(Math.abs(mesh.start()) + Math.abs(mesh.end()), mesh.measure(0));
    FormulaEquations equations =
        FormulaEquations.of(outline, symbols, formulas, signals, lag, !settings.has("substeps"));
    if (reals.count() == 0) {
      requireFiniteAtStart(equations);
    }
    requireDefinedThroughout(equations.mappings().rates().terms(), rates);
    return equations;
  }

  private int cost(String key) {
    return settings.has(key) ? graph.parse(settings, key) : graph.constant(0);
  }

  private int terminalCost() {
    int node = cost("terminal_cost");
    Structure structure = new Structure(graph, node);
    for (int k = 0; k < perCell.size(); k++) {
      if (structure.degree(symbols.controls[k]) > 0) {
        throw settings.error(
            "terminal_cost", "it cannot depend on the control '" + perCell.get(k) + "'");
      }
    }
    return node;
  }

  /** A finite number, or a formula of the variables. */
  private int constant(Settings table, String key) {
    int node = graph.parse(table, key);
    if (Double.isFinite(graph.constantValue(node))) {
      return node;
    }
    Structure structure = new Structure(graph, node);
    int[] changing =
        Graph.join(
            symbols.timeAndData(), symbols.states, Arrays.copyOf(symbols.controls, perCell.size()));
    if (structure.degree(changing) > 0 || structure.degree(symbols.controls) == 0) {
      throw table.error(
          key, "must be a finite number, or a formula of parameters and variables that gives one");
    }
    return node;
  }

  private void requireFiniteAtStart(Equations equations) {
    double t = mesh.start() + Scheme.inset(mesh.start(), mesh.measure(0));
    double[] x = equations.start(levels.vector(0));
    for (int level = 0; level < levels.count(); level++) {
      double[] u = levels.vector(level);
      double[] rates = equations.rates().at(t, x, u);
      for (int i = 0; i < rates.length; i++) {
        if (!Double.isFinite(rates[i])) {
          throw notFinite(i, rates[i], t, " with " + controls + " = " + Arrays.toString(u));
        }
      }
    }
  }

  /** A part of a formula that depends on the time alone and is NaN fails for every control. */
  private void requireDefinedThroughout(TimeTerms terms, int[] rates) {
    if (terms.count() == 0 || reals.latestEnd().isPresent()) {
      return;
    }
    double[] values = new double[terms.count()];
    for (int cell = 0; cell < mesh.cells(); cell++) {
      double t = Tableau.EXPLICIT.time(mesh.node(cell), mesh.measure(cell), 3);
      terms.evaluate(t, t, values, 0);
      for (int k = 0; k < values.length; k++) {
        for (int i = 0; i < rates.length && Double.isNaN(values[k]); i++) {
          if (new Structure(graph, rates[i]).alwaysUses(terms.nodes()[k])) {
            throw notFinite(i, values[k], t, "");
          }
        }
      }
    }
  }

  /** The error for a rate or, after the last, for the running cost. */
  private BadInputException notFinite(int i, double value, double t, String more) {
    String complaint =
        String.format(Locale.ROOT, "the formula gives %s near t = %.4f%s", value, t, more);
    return i < names.size()
        ? states().table(names.get(i)).error("rate", complaint)
        : settings.error("running_cost", complaint);
  }
}
