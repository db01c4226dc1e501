package org.slipsolver.core.input;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.IntervalMesh;

/** Rows that each hold from a start to an end, and follow each other without a gap. */
final class TimedRows {
  /** By what share of a cell a row's end may miss a node, as it does once it is rounded. */
  private static final double ROUNDING = 0.01;

  private final DataTable table;
  private final int[] rows;
  private final double[] ends;

  /** Takes the rows in the order of time, and their times. */
  TimedRows(DataTable table, int[] rows, ScheduleTimes start, ScheduleTimes end, double shift) {
    this.table = table;
    this.rows = rows;
    ends = new double[rows.length + 1];
    ends[0] = start.of(rows[0], shift);
    for (int i = 0; i < rows.length; i++) {
      double from = start.of(rows[i], shift);
      ends[i + 1] = end.of(rows[i], shift);
      if (!(ends[i + 1] > Math.max(from, ends[i]))) {
        throw table.error(rows[i], "the row must end after it starts; sort the rows by time");
      }
      if (Math.abs(from - ends[i]) > 1e-9 * (ends[i + 1] - ends[0])) {
        throw table.error(
            rows[i], "the row starts at " + from + ", but the one before it ends at " + ends[i]);
      }
    }
  }

  /** A cell for each row. */
  IntervalMesh mesh() {
    return IntervalMesh.of(ends);
  }

  /** The rows cut at the nodes of a grid, so that constraints are checked as often as on it. */
  IntervalMesh cutBy(IntervalMesh grid) {
    return cut(ends, grid);
  }

  /** The same for rows that reach beyond the grid or fall short of it. */
  IntervalMesh fittedTo(IntervalMesh grid) {
    double slack = 1e-9 * (grid.end() - grid.start());
    DoubleStream switches =
        Arrays.stream(ends, 1, rows.length)
            .filter(t -> grid.start() + slack < t && t < grid.end() - slack);
    return cut(
        DoubleStream.concat(DoubleStream.of(grid.start(), grid.end()), switches).sorted().toArray(),
        grid);
  }

  /** The row at the middle of each cell, or else the nearest row. */
  int[] rowsNearest(IntervalMesh mesh) {
    if (ends[rows.length] <= mesh.start() || ends[0] >= mesh.end()) {
      throw table.error(
          rows[0],
          "by its dates, the schedule runs from t = %s to %s, and shares no time with the interval; give a plan of a nearer date, or no start"
              .formatted(ends[0], ends[rows.length]));
    }
    int[] rowOfCell = new int[mesh.cells()];
    for (int cell = 0, i = 0; cell < rowOfCell.length; cell++) {
      while (i + 1 < rows.length && ends[i + 1] < mesh.node(cell) + mesh.measure(cell) / 2) {
        i++;
      }
      rowOfCell[cell] = rows[i];
    }
    return rowOfCell;
  }

  /** The row of each cell. The rows must span the mesh, and end at its nodes. */
  int[] rowsOf(IntervalMesh mesh) {
    int[] rowOfCell = new int[mesh.cells()];
    if (!isAt(mesh, 0, ends[0])) {
      throw table.error(
          rows[0], "the rows start at " + ends[0] + ", but the interval at " + mesh.start());
    }
    int cell = 0;
    for (int i = 0; i < rows.length; i++) {
      int first = cell;
      while (cell < mesh.cells() && mesh.node(cell) + mesh.measure(cell) / 2 <= ends[i + 1]) {
        rowOfCell[cell++] = rows[i];
      }
      if (cell == first || !isAt(mesh, cell, ends[i + 1])) {
        throw table.error(
            rows[i],
            "the row ends at "
                + ends[i + 1]
                + ", and the nearest end of a cell is "
                + mesh.node(cell)
                + "; move the switch there, or set --cells to match");
      }
    }
    if (cell < mesh.cells()) {
      throw table.error(
          rows[rows.length - 1],
          "the rows end at " + ends[rows.length] + ", but the interval at " + mesh.end());
    }
    return rowOfCell;
  }

  private static IntervalMesh cut(double[] ends, IntervalMesh grid) {
    DoubleStream inner =
        IntStream.range(1, grid.cells()).mapToDouble(grid::node).filter(t -> isBetween(ends, t));
    return IntervalMesh.of(DoubleStream.concat(Arrays.stream(ends), inner).sorted().toArray());
  }

  private static boolean isBetween(double[] ends, double t) {
    int after = -Arrays.binarySearch(ends, t) - 1;
    return after > 0
        && after < ends.length
        && Math.min(t - ends[after - 1], ends[after] - t)
            > 1e-9 * (ends[ends.length - 1] - ends[0]);
  }

  private static boolean isAt(IntervalMesh mesh, int node, double t) {
    return Math.abs(t - mesh.node(node))
        <= ROUNDING * mesh.measure(Math.min(node, mesh.cells() - 1));
  }
}
