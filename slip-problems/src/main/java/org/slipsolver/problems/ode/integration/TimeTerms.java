package org.slipsolver.problems.ode.integration;

import java.util.List;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.time.Series;

/**
 * The parts of some formulas that depend on the time alone, such as a price. They are computed once
 * for all the states and controls that are tried at one time. Holds a workspace.
 */
public final class TimeTerms {
  private final int[] nodes;
  private final List<Series> series;
  private final Program values;
  private final Program slopes;

  /** t and the value of each series, and the derivatives by them. */
  private final double[] given;

  private final double[] byGiven;

  /** Where each series was last read. */
  private final int[] rows;

  private TimeTerms(int[] nodes, List<Series> series, Program values, Program slopes) {
    this.nodes = nodes;
    this.series = series;
    this.values = values;
    this.slopes = slopes;
    given = new double[1 + series.size()];
    byGiven = given.clone();
    rows = new int[series.size()];
  }

  public static TimeTerms of(Symbols symbols, int... outputs) {
    Graph graph = symbols.graph;
    int[] terms = new Structure(graph, outputs).partsWithout(symbols.statesAndControls());
    int[] weights = graph.variables(terms.length);
    int[][] inputs = {weights, symbols.timeAndData()};
    int[] slopes = graph.derivatives(terms, weights, symbols.timeAndData());
    return new TimeTerms(
        terms,
        List.copyOf(symbols.series),
        new Program(graph, inputs, new int[][] {terms}),
        new Program(graph, inputs, new int[][] {{}, {}, slopes}));
  }

  public TimeTerms copy() {
    return new TimeTerms(nodes, series, values, slopes);
  }

  public int count() {
    return nodes.length;
  }

  public int[] nodes() {
    return nodes.clone();
  }

  /** Writes the terms at t, with each series read in its row at {@code rowTime}. */
  public void evaluate(double t, double rowTime, double[] terms, int from) {
    run(values, t, rowTime, terms, from);
  }

  /** Returns the derivative by t of the terms' weighted sum. */
  public double byTime(double t, double rowTime, double[] weights, int from) {
    run(slopes, t, rowTime, weights, from);
    double sum = byGiven[0];
    for (int i = 0; i < rows.length; i++) {
      // Within one row, a series is affine in t.
      sum += (series.get(i).value(t + 1, rows[i]) - given[1 + i]) * byGiven[1 + i];
    }
    return sum;
  }

  private void run(Program program, double t, double rowTime, double[] table, int from) {
    given[0] = t;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = series.get(i).row(rowTime, rows[i]);
      given[1 + i] = series.get(i).value(t, rows[i]);
    }
    program.kernel().run(table, from, given, byGiven, given, given, given);
  }
}
