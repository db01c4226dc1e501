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
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;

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
    // A spreadsheet would run a name that starts like a formula.
    problem.controlNames().forEach(name -> header.add(name.replaceFirst("^(?=[=+@\\t\\r-])", "'")));
    StringBuilder text = new StringBuilder(CSVFormat.DEFAULT.format(header.toArray())).append('\n');
    for (int cell = 0; cell < control.length; cell++) {
      text.append(cell);
      if (problem.space().mesh() instanceof IntervalMesh mesh) {
        text.append(',').append(mesh.node(cell)).append(',').append(mesh.node(cell + 1));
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
    return new ArrayList<>(
        problem.space().mesh() instanceof IntervalMesh
            ? List.of("cell", "start", "end")
            : List.of("cell"));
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
