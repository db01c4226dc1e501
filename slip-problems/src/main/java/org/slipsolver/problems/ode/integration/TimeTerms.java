package org.slipsolver.problems.ode.integration;

import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.time.Series;

/**
 * The parts of some formulas that depend on the time alone, such as a price. They are computed once
 * for all the states and controls that are tried at one time. Holds a workspace.
 */
public final class TimeTerms {
  private final List<Integer> nodes;
  private final List<Series> series;
  private final Program values;
  private final Program slopes;
  private final int dataSlot;
  private final int weightSlot;
  private final double[] valueRegisters;
  private final double[] slopeRegisters;

  /** Where each series was last read. */
  private final int[] rows;

  private TimeTerms(
      List<Integer> nodes,
      List<Series> series,
      Program values,
      Program slopes,
      int dataSlot,
      int weightSlot) {
    this.nodes = nodes;
    this.series = series;
    this.values = values;
    this.slopes = slopes;
    this.dataSlot = dataSlot;
    this.weightSlot = weightSlot;
    valueRegisters = values.newRegisters();
    slopeRegisters = slopes.newRegisters();
    rows = new int[series.size()];
  }

  public static TimeTerms of(Symbols symbols, int... outputs) {
    Graph graph = symbols.graph;
    int[] terms = new Structure(graph, outputs).partsWithout(symbols.statesAndControls());
    int weightSlot = graph.variables();
    int[] slopes = graph.derivatives(terms, graph.variables(terms.length), symbols.timeAndData());
    return new TimeTerms(
        IntStream.of(terms).boxed().toList(),
        List.copyOf(symbols.series),
        graph.compile(terms),
        graph.compile(slopes),
        symbols.dataSlot(),
        weightSlot);
  }

  public TimeTerms copy() {
    return new TimeTerms(nodes, series, values, slopes, dataSlot, weightSlot);
  }

  public int count() {
    return nodes.size();
  }

  public int[] nodes() {
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Writes the terms at t, with each series read in its row at {@code rowTime}. */
  public void evaluate(double t, double rowTime, double[] terms, int from) {
    load(valueRegisters, t, rowTime);
    values.run(valueRegisters);
    for (int k = 0; k < count(); k++) {
      terms[from + k] = values.output(valueRegisters, k);
    }
  }

  /** Returns the derivative by t of the terms' weighted sum. */
  public double byTime(double t, double rowTime, double[] weights, int from) {
    load(slopeRegisters, t, rowTime);
    System.arraycopy(weights, from, slopeRegisters, weightSlot, count());
    slopes.run(slopeRegisters);
    double sum = slopes.output(slopeRegisters, 0);
    for (int i = 0; i < rows.length; i++) {
      // Within one row, a series is affine in t.
      double slope = series.get(i).value(t + 1, rows[i]) - slopeRegisters[dataSlot + i];
      sum += slope * slopes.output(slopeRegisters, 1 + i);
    }
    return sum;
  }

  private void load(double[] registers, double t, double rowTime) {
    registers[0] = t;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = series.get(i).row(rowTime, rows[i]);
      registers[dataSlot + i] = series.get(i).value(t, rows[i]);
    }
  }
}
