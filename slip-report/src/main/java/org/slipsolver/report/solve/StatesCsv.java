package org.slipsolver.report.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Clock;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Trace;
import org.slipsolver.tables.text.CsvLines;

/** Traces as a table with a row for each node. */
final class StatesCsv {
  private StatesCsv() {}

  static String text(IntervalMesh mesh, List<Trace> traces, Optional<Clock> clock) {
    List<String> header = new ArrayList<>(List.of("t"));
    List<double[]> columns = new ArrayList<>();
    for (Trace trace : traces) {
      header.add(trace.name());
      columns.add(atNodes(mesh, trace, trace.values()));
    }
    for (Trace trace : traces) {
      if (trace.target().isPresent()) {
        CsvLines.addDistinct(header, trace.name() + "_target", "_");
        columns.add(atNodes(mesh, trace, trace.target().get()));
      }
    }
    clock.ifPresent(given -> CsvLines.addDistinct(header, "timestamp", "clock_"));
    StringBuilder text = new StringBuilder(CsvLines.line(header));
    for (int node = 0; node <= mesh.cells(); node++) {
      text.append(CsvLines.number(mesh.node(node)));
      for (double[] column : columns) {
        text.append(',').append(CsvLines.number(column[node]));
      }
      if (clock.isPresent()) {
        text.append(',').append(clock.get().timestamp(mesh.node(node)));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** A field on cells gives a node the value of the cell that starts there. */
  private static double[] atNodes(IntervalMesh mesh, Trace trace, double[] values) {
    double[] column = new double[mesh.cells() + 1];
    trace
        .times()
        .ifPresentOrElse(
            times -> Arrays.setAll(column, node -> interpolated(mesh, node, times, values)),
            () -> Arrays.setAll(column, node -> values[Math.min(node, mesh.cells() - 1)]));
    return column;
  }

  /**
   * On the line through the two nearest points. A node before the first point or after the last has
   * no value, unless that point lies inside the next cell.
   */
  private static double interpolated(IntervalMesh mesh, int node, double[] times, double[] values) {
    double t = mesh.node(node);
    int found = Arrays.binarySearch(times, t);
    if (found >= 0) {
      while (found + 1 < times.length && times[found + 1] == t) {
        found++;
      }
      return values[found];
    }
    if (times.length < 2
        || times[0] >= mesh.node(Math.min(node + 1, mesh.cells()))
        || times[times.length - 1] <= mesh.node(Math.max(node - 1, 0))) {
      return Double.NaN;
    }
    int after = Math.max(1, Math.min(-found - 1, times.length - 1));
    double share = (t - times[after - 1]) / (times[after] - times[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  }
}
