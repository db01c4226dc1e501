package org.slipsolver.core.input;

import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.TriangleMesh;

/** The columns of a control file that say where each cell lies. */
record Coordinates(Discretization mesh) {
  static final List<String> ON_LINE = List.of("start", "end");
  static final List<String> IN_PLANE = List.of("x", "y");

  /** The most decimals to which a column is taken to have been rounded. */
  private static final int MAX_DECIMALS = 9;

  /** Empty on a mesh without geometry. */
  List<String> names() {
    if (mesh instanceof IntervalMesh) {
      return ON_LINE;
    }
    return mesh instanceof GridMesh || mesh instanceof TriangleMesh ? IN_PLANE : List.of();
  }

  /** One of a cell's ends on a line, or one coordinate of its centre in the plane. */
  double of(int cell, int axis) {
    if (mesh instanceof GridMesh grid) {
      IntervalMesh side = axis == 0 ? grid.x() : grid.y();
      int place = place(grid, cell, axis);
      return (side.node(place) + side.node(place + 1)) / 2;
    }
    if (mesh instanceof TriangleMesh triangles) {
      double sum = 0;
      for (int corner = 0; corner < 3; corner++) {
        int node = triangles.corner(cell, corner);
        sum += axis == 0 ? triangles.x(node) : triangles.y(node);
      }
      return sum / 3;
    }
    return ((IntervalMesh) mesh).node(cell + axis);
  }

  /**
   * Refuses a column that puts a cell elsewhere, by more than a quarter of the cell and more than a
   * spreadsheet's rounding.
   *
   * @param rows the row of each cell
   */
  void require(DataTable table, int[] rows, int column, int axis) {
    double rounding = rounding(table, column);
    for (int cell = 0; cell < rows.length; cell++) {
      double given = table.value(rows[cell], column);
      if (Math.abs(given - of(cell, axis)) > Math.max(width(cell, axis) / 4, rounding)) {
        throw table.error(
            rows[cell],
            "cell "
                + cell
                + " has "
                + names().get(axis)
                + " = "
                + given
                + " here, but "
                + of(cell, axis)
                + " in the problem; set --cells to the control's mesh, or put the rows back in order");
      }
    }
  }

  private double width(int cell, int axis) {
    if (mesh instanceof GridMesh grid) {
      return (axis == 0 ? grid.x() : grid.y()).measure(place(grid, cell, axis));
    }
    return mesh instanceof IntervalMesh ? mesh.measure(cell) : Math.sqrt(mesh.measure(cell));
  }

  private static int place(GridMesh grid, int cell, int axis) {
    return axis == 0 ? cell % grid.columns() : cell / grid.columns();
  }

  /** A little over half a unit of the last decimal that the column shows. */
  private static double rounding(DataTable table, int column) {
    for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
      double scale = Math.pow(10, decimals);
      if (IntStream.range(0, table.rows())
          .mapToDouble(row -> table.value(row, column))
          .allMatch(value -> Math.rint(value * scale) / scale == value)) {
        return 0.501 / scale;
      }
    }
    return 0;
  }
}
