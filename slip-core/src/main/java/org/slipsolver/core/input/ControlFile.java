package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.TriangleMesh;

/** Reads and writes controls: a row for each cell, whose last columns hold the level. */
public final class ControlFile {
  private ControlFile() {}

  /** Reads what {@link #format} writes, or bare values. */
  public static int[] read(Path file, Problem problem) {
    DataTable table = CsvTable.read(file);
    ControlSpace space = problem.space();
    Levels levels = space.levels();
    int[] columns = columns(file, table, problem);
    if (table.rows() != space.cells()) {
      throw new BadInputException(
          file
              + ": the control has "
              + table.rows()
              + " rows, but the problem has "
              + space.cells()
              + " cells; set --cells to match"
              + (table.rows() + 1 == space.cells() && table.header().size() == 1
                  ? ", or mend '" + table.header().get(0) + "' if it is a value and not the header"
                  : ""));
    }
    OptionalInt numbering =
        table.columns() > columns.length ? table.column("cell") : OptionalInt.empty();
    int[] control = new int[space.cells()];
    for (int row = 0; row < control.length; row++) {
      int cell = row;
      if (numbering.isPresent()
          && table.value(row, numbering.getAsInt()) != table.value(0, numbering.getAsInt()) + row) {
        throw table.error(row, "the cells are out of order; sort the rows by the column 'cell'");
      }
      double[] value =
          Arrays.stream(columns).mapToDouble(column -> table.value(cell, column)).toArray();
      control[row] =
          levels
              .indexOf(value)
              .orElseThrow(
                  () ->
                      table.error(
                          cell,
                          (value.length == 1 ? Double.toString(value[0]) : Arrays.toString(value))
                              + " is none of the levels "
                              + levels));
    }
    return control;
  }

  public static String format(Problem problem, int[] control) {
    List<String> header = leadingColumns(problem);
    for (String name : problem.controlNames()) {
      String distinct = name;
      while (header.stream().anyMatch(distinct::equalsIgnoreCase)) {
        distinct = "control_" + distinct;
      }
      // A spreadsheet would run a name that starts like a formula.
      header.add(distinct.replaceFirst("^(?=[=+@\\t\\r-])", "'"));
    }
    StringBuilder text = new StringBuilder(CSVFormat.DEFAULT.format(header.toArray())).append('\n');
    for (int cell = 0; cell < control.length; cell++) {
      text.append(cell);
      for (double coordinate : position(problem.space().mesh(), cell)) {
        text.append(',').append(coordinate);
      }
      for (double value : problem.space().levels().vector(control[cell])) {
        text.append(',')
            .append(value == (long) value ? Long.toString((long) value) : Double.toString(value));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static List<String> leadingColumns(Problem problem) {
    Discretization mesh = problem.space().mesh();
    List<String> names = new ArrayList<>(List.of("cell"));
    if (position(mesh, 0).length > 0) {
      names.addAll(mesh instanceof IntervalMesh ? List.of("start", "end") : List.of("x", "y"));
    }
    return names;
  }

  /** A cell's ends on a line, its centre in the plane, or nothing on a mesh without geometry. */
  private static double[] position(Discretization mesh, int cell) {
    if (mesh instanceof IntervalMesh line) {
      return new double[] {line.node(cell), line.node(cell + 1)};
    }
    if (mesh instanceof GridMesh grid) {
      return new double[] {
        middle(grid.x(), cell % grid.columns()), middle(grid.y(), cell / grid.columns())
      };
    }
    if (mesh instanceof TriangleMesh triangles) {
      int a = triangles.corner(cell, 0);
      int b = triangles.corner(cell, 1);
      int c = triangles.corner(cell, 2);
      return new double[] {
        (triangles.x(a) + triangles.x(b) + triangles.x(c)) / 3,
        (triangles.y(a) + triangles.y(b) + triangles.y(c)) / 3
      };
    }
    return new double[0];
  }

  private static double middle(IntervalMesh axis, int cell) {
    return (axis.node(cell) + axis.node(cell + 1)) / 2;
  }

  /** The columns that hold the level: by name, or else by their place in one of the two forms. */
  private static int[] columns(Path file, DataTable table, Problem problem) {
    List<String> names = problem.controlNames();
    List<String> leading = leadingColumns(problem);
    if (names.stream()
        .allMatch(
            name ->
                table.column(name).isPresent()
                    && !leading.contains(name.toLowerCase(Locale.ROOT)))) {
      return names.stream().mapToInt(name -> table.column(name).orElseThrow()).toArray();
    }
    int before = table.columns() - names.size();
    if (before != 0 && before != leading.size()) {
      throw new BadInputException(
          file
              + ": there are "
              + table.columns()
              + " columns, and the header does not name "
              + names
              + "; give bare values, a cell a line, with decimal points");
    }
    return IntStream.range(before, table.columns()).toArray();
  }
}
