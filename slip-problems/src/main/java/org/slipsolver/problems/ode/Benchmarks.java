package org.slipsolver.problems.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Equations.Mappings;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Symbols;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.RealUnknowns;

/** The built-in problems with differential equations. Not API. */
public final class Benchmarks {
  private Benchmarks() {}

  /** The formulas are the rates of the states x1, x2 and so on, and then the running cost. */
  private static Problem problem(
      Settings settings,
      double end,
      List<String> controls,
      Levels defaultLevels,
      double[] initial,
      List<String> formulas) {
    List<String> names = IntStream.rangeClosed(1, initial.length).mapToObj(i -> "x" + i).toList();
    Symbols symbols = new Symbols(initial.length, controls.size());
    Graph graph = symbols.graph;
    IntStream.range(0, names.size()).forEach(i -> graph.define(names.get(i), symbols.states[i]));
    IntStream.range(0, controls.size())
        .forEach(k -> graph.define(controls.get(k), symbols.controls[k]));
    Mappings<int[]> all =
        new Mappings<>(
            Arrays.stream(initial).mapToInt(graph::constant).toArray(),
            formulas.stream().mapToInt(graph::parse).toArray(),
            new int[0],
            new int[] {graph.constant(0)});
    Outline outline = new Outline(names, defaultLevels, RealUnknowns.NONE, Conditions.NONE);
    Equations equations = FormulaEquations.of(outline, symbols, all, List.of(), 0, true);
    IntervalMesh mesh = IntervalMesh.uniform(0, end, settings.cells(400));
    return Problem.builder(mesh, defaultLevels, new OdeFit(() -> equations, mesh).build())
        .alpha(1e-3)
        .controlNames(controls)
        .build();
  }

  /** The Lotka-Volterra fishing problem of the mintOC collection. */
  public static final class Fishing extends NamedPlugin {
    public Fishing() {
      super(
          "fishing", "fish or rest, to steady prey and predators (Lotka-Volterra, mintOC)", false);
    }

    @Override
    public Problem create(Settings settings) {
      return problem(
          settings,
          12,
          List.of("w"),
          Levels.of(0, 1),
          new double[] {0.5, 0.7},
          List.of("x1*(1 - 0.4*w - x2)", "x2*(x1 - (1 + 0.2*w))", "(x1 - 1)^2 + (x2 - 1)^2"));
    }
  }

  /** The Lotka-Volterra multimode fishing problem of the mintOC collection. */
  public static final class Multimode extends NamedPlugin {
    public Multimode() {
      super(
          "multimode", "choose among three ways to fish (Lotka-Volterra multimode, mintOC)", false);
    }

    @Override
    public Problem create(Settings settings) {
      return problem(
          settings,
          12,
          List.of("w1", "w2", "w3"),
          Levels.ofVectors(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}),
          new double[] {0.5, 0.7},
          List.of(
              "x1*(1 - (0.2*w1 + 0.4*w2 + 0.01*w3) - x2)",
              "x2*(x1 - (1 + 0.1*w1 + 0.2*w2 + 0.1*w3))",
              "(x1 - 1)^2 + (x2 - 1)^2"));
    }
  }

  /** The double tank problem of the mintOC collection. */
  public static final class DoubleTank extends NamedPlugin {
    public DoubleTank() {
      super(
          "double-tank",
          "switch the inflow of an upper tank to hold the lower one's level (mintOC)",
          false);
    }

    @Override
    public Problem create(Settings settings) {
      return problem(
          settings,
          10,
          List.of("inflow"),
          Levels.of(1, 2),
          new double[] {2, 2},
          List.of("inflow - sqrt(x1)", "sqrt(x1) - sqrt(x2)", "2*(x2 - 3)^2"));
    }
  }

  /** y_t = 0.05·y_xx − 0.2·y + heating on an insulated unit rod, in finite volumes. */
  public static final class Heat extends NamedPlugin {
    private static final int VOLUMES = 20;

    public Heat() {
      super(
          "heat",
          "hold a rod's temperature with two heaters, one at a time (1D heat equation)",
          false);
    }

    @Override
    public Problem create(Settings settings) {
      Stream<String> rates = IntStream.rangeClosed(1, VOLUMES).mapToObj(Heat::rate);
      List<String> errors =
          IntStream.rangeClosed(1, VOLUMES).mapToObj(i -> "(x" + i + " - 1)^2").toList();
      String cost = "(" + String.join(" + ", errors) + ")/" + VOLUMES;
      return problem(
          settings,
          10,
          List.of("left", "right"),
          Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {0, 1}}),
          new double[VOLUMES],
          Stream.concat(rates, Stream.of(cost)).toList());
    }

    private static String rate(int i) {
      String neighbours = "x" + Math.max(1, i - 1) + " + x" + Math.min(VOLUMES, i + 1);
      String heating = i > 2 && i <= 6 ? " + 3*left" : i > 14 && i <= 18 ? " + 3*right" : "";
      return "0.05*" + VOLUMES + "^2*(" + neighbours + " - 2*x" + i + ") - 0.2*x" + i + heating;
    }
  }
}
