package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Kernel;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.formula.Structure;

/**
 * A whole step of {@link ExplicitScheme} as one kernel, and its adjoint as another. In a small
 * system, passing stages through arrays costs more than the formulas do.
 *
 * <p>A table has a row for each step: t, h, and the time terms at the step's start, middle and end.
 * A row is computed again only when its t or h changes.
 */
final class CompiledScheme implements Scheme {
  /** The most operations in the rates of a system whose whole step is compiled. */
  private static final int SMALL = 150;

  /** The most numbers in the table. Beyond that, steps share rows. */
  private static final int MAX_TABLE = 1 << 21;

  /**
   * The programs take a row of the table, x, u and λ. The forward one writes the cost, and returns
   * by how much the regime changes. The backward one turns λ and writes the gradient by u; the
   * timed one adds that by the row.
   */
  record Code(Program forward, Program backward, Program timed) {}

  private final Code code;

  private final TimeTerms terms;

  private final int rowLength;
  private final double[] cost = new double[1];
  private final double[] gradient;
  private double[] table;
  private int rows = 1;

  CompiledScheme(Code code, TimeTerms terms, int width) {
    this.code = code;
    this.terms = terms;

    rowLength = 2 + 3 * terms.count();
    table = new double[rowLength];
    gradient = new double[width + rowLength];
  }

  /**
   * The outputs are f and ℓ. A step is given up if the regime changes, as in {@link WatchedScheme}.
   */
  static Optional<Code> compile(Symbols symbols, int[] outputs, int[] regime, TimeTerms terms) {
    Graph graph = symbols.graph;
    if (new Structure(graph, outputs).size() > SMALL) {
      return Optional.empty();
    }
    int states = symbols.states.length;
    int[] row = graph.variables(2 + 3 * terms.count());
    int[][] points = new int[5][];
    int[] end = step(symbols, outputs, terms.nodes(), row, points);
    int[] given = Graph.join(symbols.states, terms.nodes());
    int[] first = graph.substitute(regime, given, points[0]);
    int[] later = {};
    for (int point = 1; point < points.length; point++) {
      later = Graph.join(later, graph.substitute(regime, given, points[point]));
    }
    int change = graph.distance(Graph.join(first, first, first, first), later);
    int[] lambda = graph.variables(states);

    int[] weights = Graph.join(lambda, new int[] {graph.constant(1)});
    int[] byState = graph.derivatives(end, weights, symbols.states);
    int[] byControl = graph.derivatives(end, weights, symbols.controls);
    int[] byAll = Graph.join(byControl, graph.derivatives(end, weights, row));
    int[][] inputs = {row, symbols.states, symbols.controls, lambda};
    int[][] moved = {{}, Arrays.copyOf(end, states), {}, {end[states]}};
    return Optional.of(
        new Code(
            new Program(graph, inputs, moved, change),
            new Program(graph, inputs, new int[][] {{}, {}, {}, byState, byControl}),
            new Program(graph, inputs, new int[][] {{}, {}, {}, byState, byAll})));
  }

  /**
   * Returns the nodes of the new state and of the step's cost. Writes those of the states and terms
   * at each stage and at the end to {@code points}.
   */
  private static int[] step(
      Symbols symbols, int[] outputs, int[] terms, int[] row, int[][] points) {
    Graph graph = symbols.graph;
    int[] start = symbols.states;
    int[] point = start.clone();
    int[][] rates = new int[4][];
    for (int stage = 0; stage < 4; stage++) {
      int from = 2 + (stage + 1) / 2 * terms.length;
      int[] moment = Arrays.copyOfRange(row, from, from + terms.length);
      points[stage] = Graph.join(point, moment);
      rates[stage] = graph.substitute(outputs, Graph.join(start, terms), points[stage]);
      int share =
          graph.product(row[1], graph.constant(Tableau.EXPLICIT.coefficient(stage + 1, stage)));
      for (int i = 0; i < start.length; i++) {
        point[i] = graph.sum(start[i], graph.product(share, rates[stage][i]));
      }
    }
    int sixth = graph.product(row[1], graph.constant(1 / 6.0));
    int[] end = new int[outputs.length];
    for (int i = 0; i < end.length; i++) {
      int middle = graph.sum(rates[1][i], rates[2][i]);
      int sum = graph.sum(graph.sum(rates[0][i], graph.sum(middle, middle)), rates[3][i]);
      end[i] =
          graph.sum(i < start.length ? start[i] : graph.constant(0), graph.product(sixth, sum));
    }
    points[4] = points[3].clone();
    System.arraycopy(end, 0, points[4], 0, start.length);
    return end;
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    int row = row(step, t, h);
    double change = code.forward().kernel().run(table, row, x, u, cost, x, x);
    return change == 0 ? cost[0] : change > 0 ? CROSSED : Double.NaN;
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    Kernel kernel = (adjoint.timed ? code.timed() : code.backward()).kernel();
    int row = row(step, t, h);
    kernel.run(table, row, x, u, adjoint.byState, gradient, x);
    Scheme.combine(adjoint.byControl, 1, gradient, adjoint.byControl);
    if (adjoint.timed) {
      adjoint.byLength += gradient[u.length + 1];
      for (int moment = 0; moment < 3 && terms.count() > 0; moment++) {
        double time = time(t, h, moment);
        adjoint.addByTime(
            moment / 2.0,
            terms.byTime(time, time, gradient, u.length + 2 + moment * terms.count()));
      }
    }
  }

  /** Returns where the step's row starts. */
  private int row(int step, double t, double h) {
    if (rowLength == 2) {
      table[1] = h;
      return 0;
    }
    int row = (step & (rows - 1)) * rowLength;
    return table[row] == t && table[row + 1] == h ? row : fill(step, t, h);
  }

  private int fill(int step, double t, double h) {
    while (step >= rows && 2 * table.length <= MAX_TABLE) {
      rows *= 2;
      table = Arrays.copyOf(table, rows * rowLength);
    }
    int row = (step & (rows - 1)) * rowLength;
    table[row] = t;
    table[row + 1] = h;
    for (int moment = 0; moment < 3; moment++) {
      double time = time(t, h, moment);
      terms.evaluate(time, time, table, row + 2 + moment * terms.count());
    }
    return row;
  }

  private static double time(double t, double h, int moment) {
    return Tableau.EXPLICIT.time(t, h, moment == 2 ? 3 : moment);
  }
}
