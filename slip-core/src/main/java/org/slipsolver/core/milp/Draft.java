package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Milp;

/** The columns and rows of a model while it is written, and what is known of each column. */
final class Draft {
  /** Beyond so many coefficients, a model takes gigabytes in a solver. */
  static final int MOST_COEFFICIENTS = 5_000_000;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A column's true value, from the unknowns and the columns before it. */
  interface Definition {
    double at(Decisions decisions, double[] x);
  }

  /** A column, with what later operations need to know of it. */
  static final class Column {
    final int index;
    final String name;
    final Definition definition;

    /** The column does not fall if one of these rises. */
    final List<Form> parents;

    /** No control takes the column outside these. */
    double least;

    double most;
    int cell;
    boolean isInteger;
    boolean isState;
    boolean isLimited;
    boolean followsState;
    boolean followsReals;

    /** Whether the model is wrong in the second order of a change of this column. */
    boolean isCurved;

    /** Whether the cost or a limit may gain if the column rises, or if it falls. */
    boolean gainsByRising;

    boolean gainsByFalling;
    private double cost;

    private Column(int index, String name, Definition definition, List<Form> parents) {
      this.index = index;
      this.name = name;
      this.definition = definition;
      this.parents = parents;
    }

    Form form() {
      return Form.ofColumn(index);
    }
  }

  final Decisions reference;
  final List<Column> columns = new ArrayList<>();
  final List<Milp.Row> rows = new ArrayList<>();
  private double[] atReference = new double[64];
  private double offset;
  private long coefficients;

  /** Where the writing has got to, for the names of the columns that operations add. */
  int cell;

  /** Whether the fit has approximated something without saying in which columns. */
  boolean isCurvedThroughout;

  /** Whether a level multiplies a state that no constraint limits. */
  boolean switchesLooseState;

  Draft(Decisions reference) {
    this.reference = reference;
  }

  Column add(String name, double least, double most, Definition definition, Form... parents) {
    Column column = new Column(columns.size(), name, definition, List.of(parents));
    column.cell = cell;
    column.least = least;
    column.most = most;
    for (Form parent : parents) {
      column.followsState |= followsState(parent);
      column.followsReals |= followsReals(parent);
    }
    if (column.index == atReference.length) {
      atReference = Arrays.copyOf(atReference, 2 * column.index);
    }
    atReference[column.index] = definition.at(reference, atReference);
    columns.add(column);
    return column;
  }

  /** A unique name for a column that an operation adds. */
  String name(String operation) {
    return operation + columns.size() + "[" + cell + "]";
  }

  /** Adds lower ≤ form ≤ upper. */
  void require(String name, double lower, Form form, double upper) {
    coefficients += form.terms();
    if (coefficients > MOST_COEFFICIENTS) {
      throw new NoModel("it would have over " + MOST_COEFFICIENTS + " coefficients");
    }
    requireFinite(form);
    rows.add(
        new Milp.Row(
            name,
            form.columns(),
            form.weights(),
            lower - form.constant(),
            upper - form.constant()));
  }

  void requireAtMost(String name, Form form, Form limit) {
    require(name, -INFINITY, form.minus(limit), 0);
  }

  void addCost(Form cost) {
    requireFinite(cost);
    offset += cost.constant();
    for (int k = 0; k < cost.terms(); k++) {
      column(cost, k).cost += cost.weight(k);
    }
  }

  private static void requireFinite(Form form) {
    double sum = form.constant();
    for (int k = 0; k < form.terms(); k++) {
      sum += form.weight(k);
    }
    if (!Double.isFinite(sum)) {
      throw new NoModel("a formula is not finite for some control");
    }
  }

  Column column(Form form, int term) {
    return columns.get(form.column(term));
  }

  static double value(Form form, double[] x) {
    double sum = form.constant();
    for (int k = 0; k < form.terms(); k++) {
      sum += form.weight(k) * x[form.column(k)];
    }
    return sum;
  }

  /** At the reference. */
  double value(Form form) {
    return value(form, atReference);
  }

  void moveReference(Column column, double value) {
    atReference[column.index] = value;
  }

  double least(Form form) {
    double sum = form.constant();
    for (int k = 0; k < form.terms(); k++) {
      sum += form.weight(k) * (form.weight(k) > 0 ? column(form, k).least : column(form, k).most);
    }
    return sum;
  }

  double most(Form form) {
    return -least(form.times(-1));
  }

  boolean followsState(Form form) {
    return IntStream.range(0, form.terms()).anyMatch(k -> column(form, k).followsState);
  }

  boolean followsReals(Form form) {
    return IntStream.range(0, form.terms()).anyMatch(k -> column(form, k).followsReals);
  }

  void markCurved(Form form) {
    IntStream.range(0, form.terms()).forEach(k -> column(form, k).isCurved = true);
  }

  /** Notes that something gains if the form falls. */
  void markPressed(Form form) {
    for (int k = 0; k < form.terms(); k++) {
      column(form, k).gainsByFalling |= form.weight(k) > 0;
      column(form, k).gainsByRising |= form.weight(k) < 0;
    }
  }

  /** Once all costs and limits are written, passes each column's marks on to its parents. */
  void spreadMarks() {
    for (int j = columns.size() - 1; j >= 0; j--) {
      Column column = columns.get(j);
      column.isCurved |= isCurvedThroughout;
      column.gainsByFalling |= column.cost > 0;
      column.gainsByRising |= column.cost < 0;
      for (Form parent : column.parents) {
        if (column.gainsByFalling) {
          markPressed(parent);
        }
        if (column.gainsByRising) {
          markPressed(parent.times(-1));
        }
        if (column.isCurved) {
          markCurved(parent);
        }
      }
    }
  }

  /** A state is left free, as its limits are rows that a user can name. */
  Milp build() {
    return new Milp(
        columns.stream()
            .map(
                c ->
                    new Milp.Column(
                        c.name,
                        c.isState ? -INFINITY : c.least,
                        c.isState ? INFINITY : c.most,
                        c.cost,
                        c.isInteger))
            .toList(),
        rows,
        offset);
  }
}
