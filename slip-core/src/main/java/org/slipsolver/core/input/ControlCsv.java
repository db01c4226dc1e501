package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.tables.layout.NumberTable;

/** Reads a control from a table that has a row for each cell, or for each stretch. */
final class ControlCsv {
  private final Path file;
  private final Problem problem;
  private final NumberTable table;
  private final ControlColumns names;
  private final int[] levelColumns;
  private final RowOrder order;

  ControlCsv(Path file, Problem problem) {
    this.file = file;
    this.problem = problem;
    table = NumberTable.read(file, OptionalInt.of(problem.space().mesh().cells()));
    names = ControlColumns.of(problem);
    boolean named = names.controls().stream().allMatch(name -> table.column(name).isPresent());
    levelColumns =
        named
            ? names.controls().stream().mapToInt(name -> table.column(name).orElseThrow()).toArray()
            : levelColumnsByPlace();
    IntStream reals =
        IntStream.concat(
            names.continuous().values().stream().flatMapToInt(name -> table.column(name).stream()),
            names.variables().values().stream()
                .flatMapToInt(name -> variableColumn(name).stream()));
    order =
        new RowOrder(
            table,
            IntStream.concat(Arrays.stream(levelColumns), reals).toArray(),
            !named && table.columns() > levelColumns.length);
  }

  /** Only a start may be a schedule for other dates. */
  ControlFile read(boolean asStart) {
    Reals variables = variables();
    Discretization mesh = ControlFile.fixed(file, problem, variables).space().mesh();
    boolean free = problem.objective().jointFit().filter(JointFit::freeSwitchingTimes).isPresent();
    ScheduleTimes start =
        new ScheduleTimes(table, order.column("start", 1), order.named("from"), problem.clock());
    ScheduleTimes end =
        new ScheduleTimes(table, order.column("end", 2), order.named("to"), problem.clock());
    if (mesh instanceof IntervalMesh grid
        && start.isPresent()
        && end.isPresent()
        && (free || (!order.isNumbered() && (start.hasStamps() || table.rows() != grid.cells())))) {
      int[] ordered = order.rows();
      double shift = asStart ? start.shift(ordered[0], grid.start()) : 0;
      TimedRows rows = new TimedRows(table, ordered, start, end, shift);
      if (shift != 0) {
        return shifted(rows, grid, variables, free);
      }
      IntervalMesh cells = order.isNumbered() ? rows.mesh() : free ? rows.cutBy(grid) : grid;
      return read(rows.rowsOf(cells), free ? variables.withNodes(cells.nodes()) : variables);
    }
    requireRows(mesh.cells());
    int[] rows = order.rows();
    order.require(rows, new Coordinates(mesh));
    return read(rows, variables);
  }

  /** Free switching times stay off the grid, unless they break a rule: a solve mends only there. */
  private ControlFile shifted(TimedRows rows, IntervalMesh grid, Reals variables, boolean free) {
    if (free) {
      IntervalMesh cells = rows.fittedTo(grid);
      ControlFile exact = read(rows.rowsNearest(cells), variables.withNodes(cells.nodes()));
      if (ControlFile.fixed(file, problem, exact.reals()).space().keepsRules(exact.control())) {
        return exact;
      }
    }
    return read(rows.rowsNearest(grid), variables);
  }

  private ControlFile read(int[] rowOfCell, Reals known) {
    Reals reals = known;
    for (Map.Entry<String, String> control : names.continuous().entrySet()) {
      OptionalInt column = table.column(control.getValue());
      if (column.isPresent()) {
        reals =
            reals.withContinuous(
                control.getKey(),
                Arrays.stream(rowOfCell)
                    .mapToDouble(row -> table.value(row, column.getAsInt()))
                    .toArray());
      }
    }
    return new ControlFile(problem, Arrays.stream(rowOfCell).mapToObj(this::level).toList(), reals);
  }

  private Reals variables() {
    Reals reals = Reals.none();
    for (Map.Entry<String, String> variable : names.variables().entrySet()) {
      OptionalInt column = variableColumn(variable.getValue());
      if (column.isPresent()) {
        reals =
            reals.withVariable(variable.getKey(), constant(variable.getKey(), column.getAsInt()));
      }
    }
    return reals;
  }

  /**
   * In another letter case, only a constant column counts: t may be the time beside a variable T.
   */
  private OptionalInt variableColumn(String heading) {
    int exact = table.header().indexOf(heading);
    if (exact >= 0) {
      return OptionalInt.of(exact);
    }
    return table.column(heading).stream()
        .filter(column -> table.rows() > 1 && table.value(0, column) == table.value(1, column))
        .findFirst();
  }

  private double constant(String variable, int column) {
    double value = table.value(0, column);
    for (int row = 1; row < table.rows(); row++) {
      if (table.value(row, column) != value) {
        throw table.error(
            row,
            "the variable "
                + variable
                + " is "
                + table.value(row, column)
                + " here, but "
                + value
                + " in the first row; give it one value");
      }
    }
    return value;
  }

  private double[] level(int row) {
    return ControlFile.level(
        problem.space(),
        Arrays.stream(levelColumns).mapToDouble(column -> table.value(row, column)).toArray(),
        complaint -> table.error(row, complaint));
  }

  private void requireRows(int cells) {
    if (table.rows() != cells) {
      throw new BadInputException(
          file
              + ": the control has "
              + table.rows()
              + " rows, but the problem has "
              + cells
              + " cells; set --cells to match"
              + (table.columns() > levelColumns.length
                      && !order.isNumbered()
                      && problem.space().mesh() instanceof IntervalMesh
                  ? ", or give a schedule both columns start and end"
                  : "")
              + (table.rows() + 1 == cells && table.header().size() == 1
                  ? ", or mend '" + table.header().get(0) + "' if it is a value and not the header"
                  : ""));
    }
  }

  /** The last columns, of bare values or of all that {@link ControlFile#format} writes. */
  private int[] levelColumnsByPlace() {
    int before = table.columns() - names.controls().size();
    // In control.csv, start is the second column; in a schedule, no column has a fixed place.
    if ((table.column("start").orElse(1) != 1 && table.column("end").isPresent())
        || (table.column("from").isPresent() && table.column("to").isPresent())) {
      throw new BadInputException(
          file
              + ": the schedule has no column for "
              + names.controls().stream().filter(name -> table.column(name).isEmpty()).toList()
              + "; add it, or give it that heading");
    }
    if (before != 0 && before != names.leading().size()) {
      throw new BadInputException(
          file
              + ": there are "
              + table.columns()
              + " columns, and the header does not name "
              + problem.controlNames()
              + "; give bare values, a cell a line, with decimal points");
    }
    return IntStream.range(before, table.columns()).toArray();
  }
}
