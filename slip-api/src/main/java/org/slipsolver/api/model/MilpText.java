package org.slipsolver.api.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.model.Milp.Column;

/** Writes a model once, in one {@link MilpFormat}. */
final class MilpText {
  private static final int LINE = 100;

  /** Further digits are noise from rounding, which would make 8 read 7.999999999999999. */
  private static final MathContext DIGITS = new MathContext(15);

  /** The text of a relation in an LP file. Its name is that in an MPS file. */
  private enum Sense {
    E(" = "),
    G(" >= "),
    L(" <= ");

    private final String sign;

    Sense(String sign) {
      this.sign = sign;
    }
  }

  /** One side of a row. Readers do not agree on rows with two. */
  private record Side(String name, Milp.Row row, Sense sense, double bound) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /**
   * The last column carries the offset, as readers do not agree on its sign in MPS. With its row it
   * also keeps the file from being empty, which readers refuse.
   */
  MilpText(Milp model) {
    ModelNames names = new ModelNames();
    String constant = names.of("constant");
    for (Column c : model.columns()) {
      double lower = c.isInteger() ? Math.ceil(c.lower()) : c.lower();
      double upper = c.isInteger() ? Math.floor(c.upper()) : c.upper();
      columns.add(new Column(names.of(c.name()), lower, upper, c.cost(), c.isInteger()));
    }
    columns.add(new Column(constant, 1, 1, model.offset(), false));
    ModelNames rowNames = new ModelNames();
    var unused = rowNames.of("objective");
    addSides(
        new Milp.Row(constant, new int[] {columns.size() - 1}, new double[] {1}, 1, 1), rowNames);
    model.rows().forEach(row -> addSides(row, rowNames));
  }

  private void addSides(Milp.Row row, ModelNames names) {
    if (row.lower() == row.upper()) {
      sides.add(new Side(names.of(row.name()), row, Sense.E, row.lower()));
      return;
    }
    boolean hasLower = Double.isFinite(row.lower());
    boolean hasUpper = Double.isFinite(row.upper());
    if (hasLower) {
      sides.add(
          new Side(names.of(row.name() + (hasUpper ? " low" : "")), row, Sense.G, row.lower()));
    }
    if (hasUpper) {
      sides.add(
          new Side(names.of(row.name() + (hasLower ? " high" : "")), row, Sense.L, row.upper()));
    }
  }

  String lp(String... comments) {
    comment("\\ ", comments);
    text.append("Minimize\n objective:");
    int[] costly =
        IntStream.range(0, columns.size()).filter(j -> columns.get(j).cost() != 0).toArray();
    terms(costly, IntStream.of(costly).mapToDouble(j -> columns.get(j).cost()).toArray());
    line("\nSubject To");
    for (Side side : sides) {
      text.append(' ').append(side.name()).append(':');
      terms(side.row().columns(), side.row().coefficients());
      line(side.sense().sign + number(side.bound()));
    }
    line("Bounds");
    columns.forEach(
        c -> line(" " + number(c.lower()) + " <= " + c.name() + " <= " + number(c.upper())));
    if (columns.stream().anyMatch(Column::isInteger)) {
      line("Generals");
      columns.stream().filter(Column::isInteger).forEach(column -> line(" " + column.name()));
    }
    return text.append("End\n").toString();
  }

  String mps(String... comments) {
    comment("* ", comments);
    line("NAME slip FREE\nROWS\n N objective");
    List<StringBuilder> entries =
        Stream.generate(StringBuilder::new).limit(columns.size()).toList();
    for (Side side : sides) {
      line(" " + side.sense() + " " + side.name());
      for (int k = 0; k < side.row().columns().length; k++) {
        int j = side.row().columns()[k];
        entries
            .get(j)
            .append(entry(columns.get(j).name(), side.name(), side.row().coefficients()[k]));
      }
    }
    line("COLUMNS");
    boolean isAmongIntegers = false;
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      if (column.isInteger() != isAmongIntegers) {
        isAmongIntegers = column.isInteger();
        line(" marker 'MARKER' " + (isAmongIntegers ? "'INTORG'" : "'INTEND'"));
      }
      text.append(entry(column.name(), "objective", column.cost())).append(entries.get(j));
    }
    line("RHS");
    sides.stream()
        .filter(side -> side.bound() != 0)
        .forEach(side -> text.append(entry("rhs", side.name(), side.bound())));
    line("BOUNDS");
    columns.forEach(this::bounds);
    return text.append("ENDATA\n").toString();
  }

  /** Both are always written, as readers do not agree on the defaults. */
  private void bounds(Column column) {
    String name = column.name();
    text.append(
        Double.isFinite(column.lower())
            ? entry("LO bound", name, column.lower())
            : " MI bound " + name + "\n");
    text.append(
        Double.isFinite(column.upper())
            ? entry("UP bound", name, column.upper())
            : " PL bound " + name + "\n");
  }

  private void terms(int[] used, double[] coefficients) {
    if (used.length == 0) {
      text.append(" 0 constant");
    }
    for (int k = 0; k < used.length; k++) {
      double size = Math.abs(coefficients[k]);
      String term = (size == 1 ? "" : number(size) + " ") + columns.get(used[k]).name();
      boolean isFull = text.length() - text.lastIndexOf("\n") + term.length() > LINE;
      text.append(isFull ? "\n  " : "").append(coefficients[k] < 0 ? " - " : " + ").append(term);
    }
  }

  private void comment(String mark, String... comments) {
    Stream.of(comments)
        .flatMap(String::lines)
        .forEach(line -> line(mark + line.replaceAll("[^ -~]", "?")));
  }

  private static String entry(String first, String second, double value) {
    return " " + first + " " + second + " " + number(value) + "\n";
  }

  private static String number(double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? "-inf" : "+inf";
    }
    double rounded = new BigDecimal(value).round(DIGITS).doubleValue();
    return rounded == (int) rounded ? Integer.toString((int) rounded) : Double.toString(rounded);
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
