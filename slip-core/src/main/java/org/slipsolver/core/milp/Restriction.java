package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Milp;

/**
 * What remains of a model when some columns are fixed. A solver's presolve would find the same, but
 * to hand it the whole model takes longer than to solve a small part.
 */
final class Restriction {
  /** A bound on an integer column counts as whole within this. */
  private static final double WHOLE = 1e-6;

  /** A state that a row gives in so few other states is replaced by them. */
  private static final int FEW_STATES = 12;

  /** A weight below this in such a sum belongs to a state that has died away. */
  private static final double FADED = 1e-11;

  private record Row(String name, Form form, double lower, double upper) {}

  final Milp milp;
  private final List<Milp.Column> columns;
  private final double[] lower;
  private final double[] upper;

  /** Each column of the whole model, in those that are not replaced. */
  private final Form[] images;

  /** The columns of the whole model that remain. */
  private final int[] kept;

  /**
   * @param fixed a value for the first columns, or NaN for one that stays free
   */
  Restriction(Milp whole, double[] fixed) {
    columns = whole.columns();
    lower = columns.stream().mapToDouble(Milp.Column::lower).toArray();
    upper = columns.stream().mapToDouble(Milp.Column::upper).toArray();
    images = IntStream.range(0, lower.length).mapToObj(Form::ofColumn).toArray(Form[]::new);
    for (int j = 0; j < fixed.length; j++) {
      if (!Double.isNaN(fixed[j])) {
        lower[j] = upper[j] = fixed[j];
      }
    }
    // The rows are in the order of time, so one pass carries the states forward.
    List<Row> rows = new ArrayList<>();
    int latest = -1;
    for (Milp.Row row : whole.rows()) {
      Form form = image(row.columns(), row.coefficients());
      if (!replacesState(row, form, latest)) {
        keepIfNeeded(new Row(row.name(), form, row.lower(), row.upper()), rows);
      }
      latest = form.isConstant() ? latest : Math.max(latest, form.column(form.terms() - 1));
    }
    double[] costs = columns.stream().mapToDouble(Milp.Column::cost).toArray();
    Form cost = image(IntStream.range(0, costs.length).toArray(), costs).plus(whole.offset());
    fixUnopposed(rows, cost);
    List<Row> needed = new ArrayList<>();
    rows.forEach(row -> keepIfNeeded(row, needed));
    kept = IntStream.range(0, lower.length).filter(j -> isFree(j) && !isReplaced(j)).toArray();
    milp = build(needed, unfixed(cost));
  }

  private boolean isFree(int column) {
    return lower[column] < upper[column];
  }

  private boolean isReplaced(int column) {
    return images[column].terms() != 1 || images[column].column(0) != column;
  }

  private Form image(int[] of, double[] weights) {
    List<Form> terms = new ArrayList<>();
    double constant = 0;
    for (int k = 0; k < of.length; k++) {
      if (isFree(of[k])) {
        terms.add(images[of[k]].times(weights[k]));
      } else {
        constant += weights[k] * lower[of[k]];
      }
    }
    return Form.sum(terms).plus(constant);
  }

  /** The same form with the columns that have become fixed since as constants. */
  private Form unfixed(Form form) {
    return IntStream.range(0, form.terms()).allMatch(k -> isFree(form.column(k)))
        ? form
        : image(form.columns(), form.weights()).plus(form.constant());
  }

  /**
   * Where no unknown is free, the states follow from those before, and need no columns.
   *
   * @param latest the last column that an earlier row holds
   */
  private boolean replacesState(Milp.Row row, Form form, int latest) {
    int last = form.terms() - 1;
    if (row.lower() != row.upper()
        || last < 1
        || last > FEW_STATES
        || form.column(last) <= latest
        || !Arrays.stream(form.columns())
            .allMatch(j -> Double.isInfinite(columns.get(j).lower()))) {
      return false;
    }
    Form state = Form.of(row.lower() - form.constant());
    for (int k = 0; k < last; k++) {
      state =
          state.plus(
              Math.abs(form.weight(k)) < FADED ? 0 : -form.weight(k),
              Form.ofColumn(form.column(k)));
    }
    images[form.column(last)] = state.times(1 / form.weight(last));
    return true;
  }

  /** A row with one free column becomes its bounds. One that the bounds keep anyway is dropped. */
  private void keepIfNeeded(Row row, List<Row> rows) {
    Form form = unfixed(row.form());
    double least = form.constant();
    double most = form.constant();
    for (int k = 0; k < form.terms(); k++) {
      least += form.weight(k) * (form.weight(k) > 0 ? lower : upper)[form.column(k)];
      most += form.weight(k) * (form.weight(k) > 0 ? upper : lower)[form.column(k)];
    }
    if (form.terms() == 1) {
      double one = (row.lower() - form.constant()) / form.weight(0);
      double other = (row.upper() - form.constant()) / form.weight(0);
      narrow(form.column(0), Math.min(one, other), Math.max(one, other));
    } else if (form.terms() > 1 && (least < row.lower() || most > row.upper())) {
      rows.add(new Row(row.name(), form, row.lower(), row.upper()));
    }
  }

  /** Where bounds cross, every point breaks a row, and its simulation will show that. */
  private void narrow(int j, double least, double most) {
    boolean isInteger = columns.get(j).isInteger();
    lower[j] = Math.min(upper[j], Math.max(lower[j], isInteger ? Math.ceil(least - WHOLE) : least));
    upper[j] = Math.max(lower[j], Math.min(upper[j], isInteger ? Math.floor(most + WHOLE) : most));
  }

  /** Fixes a column at its lower bound if neither its cost nor any row asks for more. */
  private void fixUnopposed(List<Row> rows, Form cost) {
    boolean[] isRaised = new boolean[lower.length];
    for (Row row : rows) {
      for (int k = 0; k < row.form().terms(); k++) {
        isRaised[row.form().column(k)] |=
            Double.isFinite(row.form().weight(k) > 0 ? row.lower() : row.upper());
      }
    }
    IntStream.range(0, cost.terms()).forEach(k -> isRaised[cost.column(k)] |= cost.weight(k) < 0);
    for (int j = 0; j < lower.length; j++) {
      upper[j] = !isRaised[j] && Double.isFinite(lower[j]) ? lower[j] : upper[j];
    }
  }

  private Milp build(List<Row> rows, Form cost) {
    int[] place = new int[lower.length];
    double[] costs = new double[lower.length];
    IntStream.range(0, cost.terms()).forEach(k -> costs[cost.column(k)] = cost.weight(k));
    List<Milp.Column> free = new ArrayList<>();
    for (int j : kept) {
      place[j] = free.size();
      free.add(
          new Milp.Column(
              columns.get(j).name(), lower[j], upper[j], costs[j], columns.get(j).isInteger()));
    }
    List<Milp.Row> reduced = new ArrayList<>();
    for (Row row : rows) {
      Form form = unfixed(row.form());
      int[] places = Arrays.stream(form.columns()).map(j -> place[j]).toArray();
      if (places.length > 0) {
        reduced.add(
            new Milp.Row(
                row.name(),
                places,
                form.weights(),
                row.lower() - form.constant(),
                row.upper() - form.constant()));
      }
    }
    return new Milp(free, reduced, cost.constant());
  }

  /** A point of the whole model from one of what remains. */
  double[] expand(double[] part) {
    double[] x = lower.clone();
    IntStream.range(0, kept.length).forEach(k -> x[kept[k]] = part[k]);
    return Arrays.stream(images).mapToDouble(image -> Draft.value(image, x)).toArray();
  }

  double[] project(double[] x) {
    return Arrays.stream(kept).mapToDouble(j -> x[j]).toArray();
  }
}
