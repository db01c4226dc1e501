package org.slipsolver.report.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.slipsolver.api.Clock;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.ControlFigures;
import org.slipsolver.report.page.Table;
import org.slipsolver.tables.text.CsvLines;

/** A control on an interval as its stretches: the maximal runs of one level. */
final class Schedule {
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_DEVICE_COLUMNS = 4;

  private final Problem problem;
  private final IntervalMesh mesh;
  private final int[] control;
  private final Map<String, double[]> continuous;
  private final Map<String, Double> variables;

  /** The nodes at which stretches begin, and the last node. */
  private final int[] ends;

  private Schedule(Problem problem, IntervalMesh mesh, int[] control, Reals reals) {
    this.problem = problem;
    this.mesh = mesh;
    this.control = control;
    continuous = reals.continuous();
    variables = reals.variables();
    // Where nothing switches, the continuous controls make the stretches.
    ends =
        ControlFigures.ends(
            control.length, problem.space().size() == 0 ? this::adjusts : this::switches);
  }

  /** Takes the problem at the reals. Empty unless its mesh is an interval. */
  static Optional<Schedule> of(Problem problem, int[] control, Reals reals) {
    return problem.space().mesh() instanceof IntervalMesh mesh
        ? Optional.of(new Schedule(problem, mesh, control, reals))
        : Optional.empty();
  }

  private int stretches() {
    return ends.length - 1;
  }

  private String caption(int shown) {
    if (shown < stretches()) {
      return "The first "
          + shown
          + " of "
          + stretches()
          + " stretches; --out writes all to schedule.csv";
    }
    return stretches() + (stretches() == 1 ? " stretch" : " stretches");
  }

  /** All that it takes to run the plant: a new row begins wherever any control changes. */
  String csv() {
    Optional<Clock> clock = problem.clock();
    List<String> header = new ArrayList<>(List.of("cell", "start", "end"));
    clock.ifPresent(given -> header.addAll(List.of("from", "to")));
    problem.controlNames().forEach(name -> CsvLines.addDistinct(header, name, "control_"));
    continuous.keySet().forEach(name -> CsvLines.addDistinct(header, name, "control_"));
    variables.keySet().forEach(name -> CsvLines.addDistinct(header, name, "variable_"));
    // It was there so that each unknown is headed as in control.csv.
    header.remove("cell");
    int[] nodes = ControlFigures.ends(control.length, node -> switches(node) || adjusts(node));
    StringBuilder text = new StringBuilder(CsvLines.line(header));
    for (int row = 0; row + 1 < nodes.length; row++) {
      int cell = nodes[row];
      double start = mesh.node(cell);
      double end = mesh.node(nodes[row + 1]);
      List<String> fields = new ArrayList<>(List.of(CsvLines.number(start), CsvLines.number(end)));
      clock.ifPresent(
          given -> fields.addAll(List.of(given.timestamp(start), given.timestamp(end))));
      for (double value : problem.space().levels().vector(control[cell])) {
        fields.add(CsvLines.number(value));
      }
      continuous.values().forEach(values -> fields.add(CsvLines.number(values[cell])));
      variables.values().forEach(value -> fields.add(CsvLines.number(value)));
      text.append(String.join(",", fields)).append('\n');
    }
    return text.toString();
  }

  /**
   * For reading: any lanes of devices, drawn or listed, and the first stretches unless the devices
   * are too many for a column each.
   */
  List<Table> tables(int most, Function<Lanes, Table> form) {
    int devices = problem.space().declaredDevices().size();
    List<Table> tables = new ArrayList<>();
    if (devices > 0) {
      tables.add(form.apply(new Lanes(problem, mesh, control)));
    }
    if (devices <= MOST_DEVICE_COLUMNS) {
      tables.add(table(most));
    }
    return tables;
  }

  /** The first stretches. A continuous control shows its range within each. */
  Table table(int most) {
    TimeText time = new TimeText(problem.clock());
    int shown = Math.min(most, stretches());
    double shortest = IntStream.range(0, shown).mapToDouble(this::length).min().orElseThrow();
    List<String> names = new ArrayList<>(problem.controlNames());
    names.addAll(continuous.keySet());
    List<Json> rows = new ArrayList<>();
    for (int stretch = 0; stretch < shown; stretch++) {
      Json row =
          new Json()
              .with("from", time.cell(mesh.node(ends[stretch]), shortest))
              .with("to", time.cell(mesh.node(ends[stretch + 1]), shortest))
              .with("length", TimeText.rounded(length(stretch), shortest));
      List<Object> values = values(stretch);
      IntStream.range(0, values.size()).forEach(k -> row.with("control " + k, values.get(k)));
      rows.add(row);
    }
    Table table =
        new Table(caption(shown), rows)
            .column("from", "from")
            .column("to", "to")
            .column(
                "length",
                problem.clock().map(clock -> "length in " + clock.unit()).orElse("length"));
    for (int k = 0; k < Math.min(MOST_COLUMNS, names.size()); k++) {
      table.column("control " + k, names.get(k));
    }
    return table;
  }

  private List<Object> values(int stretch) {
    List<Object> values = new ArrayList<>();
    for (double value : problem.space().levels().vector(control[ends[stretch]])) {
      values.add(new BigDecimal(value, new MathContext(7)).stripTrailingZeros());
    }
    for (double[] onCells : continuous.values()) {
      DoubleSummaryStatistics range =
          Arrays.stream(onCells, ends[stretch], ends[stretch + 1]).summaryStatistics();
      String least = Table.label(range.getMin());
      String greatest = Table.label(range.getMax());
      values.add(least.equals(greatest) ? least : least + " to " + greatest);
    }
    return values;
  }

  private double length(int stretch) {
    return mesh.node(ends[stretch + 1]) - mesh.node(ends[stretch]);
  }

  private boolean switches(int node) {
    return control[node] != control[node - 1];
  }

  private boolean adjusts(int node) {
    return continuous.values().stream().anyMatch(values -> values[node] != values[node - 1]);
  }
}
