package org.slipsolver.bench.backends;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.LinearModel.Row;
import org.slipsolver.api.model.TripModel;

/** The linear model that the MIP backends get, in CPLEX's LP format and in free MPS. */
final class ModelText {
  /** A column fixed at 0, as readers refuse a model without columns or rows. */
  private static final String ZERO = "zero";

  private final TripModel trip;
  private final LinearModel model;
  private final StringBuilder text = new StringBuilder();

  ModelText(Subproblem subproblem) {
    trip = TripModel.of(subproblem);
    model = trip.linear();
  }

  String lp() {
    comment("\\ ");
    text.append("Minimize\n value:\n");
    terms(IntStream.range(0, model.columns()).toArray(), model.costs());
    text.append("  + 0 " + ZERO + "\nSubject To\n fixed: " + ZERO + " = 0\n");
    for (int i = 0; i < model.rows().size(); i++) {
      Row row = model.rows().get(i);
      line(" r" + i + ":");
      terms(row.columns(), row.coefficients());
      line((row.isEquation() ? "  = " : "  <= ") + row.bound());
    }
    line("Bounds");
    IntStream.range(model.binaries(), model.columns())
        .forEach(column -> line(" 0 <= " + name(column) + " <= 1"));
    line("Binaries\n " + ZERO);
    IntStream.range(0, model.binaries()).forEach(column -> line(" " + name(column)));
    return text.append("End\n").toString();
  }

  String mps() {
    comment("* ");
    line("NAME trip FREE\nROWS\n N value\n E fixed");
    List<StringBuilder> entries =
        Stream.generate(StringBuilder::new).limit(model.columns()).toList();
    StringBuilder sides = new StringBuilder(" rhs fixed 0\n");
    for (int i = 0; i < model.rows().size(); i++) {
      Row row = model.rows().get(i);
      line((row.isEquation() ? " E r" : " L r") + i);
      sides.append(" rhs r" + i + " " + row.bound() + "\n");
      int[] columns = row.columns();
      double[] coefficients = row.coefficients();
      for (int k = 0; k < columns.length; k++) {
        entries
            .get(columns[k])
            .append(" " + name(columns[k]) + " r" + i + " " + coefficients[k] + "\n");
      }
    }
    line("COLUMNS\n begin 'MARKER' 'INTORG'\n " + ZERO + " fixed 1");
    columns(0, model.binaries(), entries);
    line(" end 'MARKER' 'INTEND'");
    columns(model.binaries(), model.columns(), entries);
    line("RHS\n" + sides + "BOUNDS\n UP bound " + ZERO + " 1");
    IntStream.range(0, model.columns()).forEach(column -> line(" UP bound " + name(column) + " 1"));
    return text.append("ENDATA\n").toString();
  }

  private void comment(String mark) {
    line(mark + "A trust-region subproblem of SLIP. Its value is the objective times scale.");
    line(mark + "scale = " + trip.scale());
    line(mark + "m_C_A_B = 1 moves cell C from level A to level B, all counted from 0.");
  }

  private void terms(int[] columns, double[] coefficients) {
    for (int k = 0; k < columns.length; k++) {
      line(
          (coefficients[k] < 0 ? "  - " : "  + ")
              + Math.abs(coefficients[k])
              + " "
              + name(columns[k]));
    }
  }

  private void columns(int from, int to, List<StringBuilder> entries) {
    for (int column = from; column < to; column++) {
      line(" " + name(column) + " value " + model.cost(column));
      text.append(entries.get(column));
    }
  }

  private String name(int column) {
    if (column >= model.binaries()) {
      return "y" + column;
    }
    TripModel.Move move = trip.moves().get(column);
    return "m_" + move.cell() + "_" + move.from() + "_" + move.to();
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
