package org.slipsolver.problems.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.time.RealUnknowns;

/**
 * The constraints of a file in one row: those of each cell in turn, and then those of the end. An
 * output has a value for each cell, or one alone if only the end limits it.
 */
record OutputLimits(List<OutputLimit> onCells, List<OutputLimit> atEnd, double tolerance) {
  static OutputLimits read(Settings settings) {
    return new OutputLimits(
        OutputLimit.read(settings, "constraints"),
        OutputLimit.read(settings, "terminal_constraints"),
        RealUnknowns.tolerance(settings));
  }

  boolean isEmpty() {
    return onCells.isEmpty() && atEnd.isEmpty();
  }

  List<String> outputs() {
    return Stream.concat(onCells.stream(), atEnd.stream())
        .map(OutputLimit::output)
        .distinct()
        .toList();
  }

  boolean isOnCells(String output) {
    return onCells.stream().anyMatch(limit -> limit.output().equals(output));
  }

  int count(int cells) {
    return Math.addExact(Math.multiplyExact(cells, onCells.size()), atEnd.size());
  }

  OutputLimit get(int index, int cells) {
    int first = cells * onCells.size();
    return index < first ? onCells.get(index % onCells.size()) : atEnd.get(index - first);
  }

  /** The cell at whose end a constraint applies. */
  int cell(int index, int cells) {
    return index < cells * onCells.size() ? index / onCells.size() : cells - 1;
  }

  double[] values(Map<String, double[]> outputs, int cells) {
    double[] values = new double[count(cells)];
    for (int i = 0; i < values.length; i++) {
      OutputLimit limit = get(i, cells);
      double[] output = Objects.requireNonNull(outputs.get(limit.output()));
      values[i] = limit.excess(output[Math.min(cell(i, cells), output.length - 1)]);
    }
    return values;
  }

  /**
   * For each output, a weight for each cell, so that the weighted sum has the multipliers'
   * gradient.
   */
  Map<String, double[]> weights(double[] multipliers, int cells) {
    Map<String, double[]> weights = new LinkedHashMap<>();
    outputs().forEach(output -> weights.put(output, new double[cells]));
    for (int i = 0; i < multipliers.length; i++) {
      OutputLimit limit = get(i, cells);
      Objects.requireNonNull(weights.get(limit.output()))[cell(i, cells)] +=
          limit.sign() * multipliers[i];
    }
    return weights;
  }

  /** Each output that has a value for every cell, over the cells' ends, with its limits. */
  List<Trace> traces(Map<String, double[]> outputs, double[] nodes) {
    double[] times = Arrays.copyOfRange(nodes, 1, nodes.length);
    List<Trace> traces = new ArrayList<>();
    outputs.forEach(
        (name, values) -> {
          if (values.length == times.length) {
            Trace trace = Trace.overTime(name, times, values);
            trace = withLimits(trace, onCells, 0);
            traces.add(withLimits(trace, atEnd, times.length - 1));
          }
        });
    return traces;
  }

  private static Trace withLimits(Trace trace, List<OutputLimit> limits, int firstCell) {
    for (OutputLimit limit : limits) {
      if (limit.output().equals(trace.name())) {
        double[] values = trace.values();
        Arrays.setAll(values, cell -> cell < firstCell ? Double.NaN : limit.limit());
        trace = trace.withLimit(new Trace.Limit(limit.text(), values));
      }
    }
    return trace;
  }
}
