package org.slipsolver.problems.time;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.formula.Comparison;

/** The constraints of a problem in one row: those of each cell in turn, then those of the end. */
public record Conditions(List<Condition> perCell, List<Condition> atEnd, double tolerance) {
  public static final Conditions NONE = new Conditions(List.of(), List.of(), 0);

  /**
   * A constraint g ≤ 0 or g = 0.
   *
   * @param subject the quantity q for which g = sign·(q − limit), or empty if there is none
   */
  public record Condition(String name, boolean equality, String subject, double sign) {}

  /** The keys {@code constraints}, {@code terminal_constraints} and {@code tolerance}. */
  public static Conditions read(Settings settings, Function<Comparison, Condition> reader) {
    List<Condition> perCell =
        Comparison.read(settings, "constraints").stream().map(reader).toList();
    List<Condition> atEnd =
        Comparison.read(settings, "terminal_constraints").stream().map(reader).toList();
    double tolerance = settings.number("tolerance", 1e-6);
    if (tolerance <= 0) {
      throw settings.error("tolerance", "must be above 0, but is " + tolerance);
    }
    return new Conditions(perCell, atEnd, tolerance);
  }

  public boolean isEmpty() {
    return perCell.isEmpty() && atEnd.isEmpty();
  }

  public int count(int cells) {
    return Math.addExact(Math.multiplyExact(cells, perCell.size()), atEnd.size());
  }

  public Condition get(int index, int cells) {
    int first = cells * perCell.size();
    return index < first ? perCell.get(index % perCell.size()) : atEnd.get(index - first);
  }

  /** The cell at whose end a constraint applies. */
  public int cell(int index, int cells) {
    return index < cells * perCell.size() ? index / perCell.size() : cells - 1;
  }

  /**
   * A trace with the limits on its quantity.
   *
   * @param limits gives a new array of a limit's value at each time, by its index in a row of one
   *     cell
   */
  public Trace drawnOn(Trace trace, IntFunction<double[]> limits) {
    for (int i = 0; i < count(1); i++) {
      Condition condition = get(i, 1);
      if (condition.subject().equals(trace.name())) {
        double[] values = limits.apply(i);
        Arrays.fill(values, 0, i < perCell.size() ? 0 : values.length - 1, Double.NaN);
        trace = trace.withLimit(new Trace.Limit(condition.name(), values));
      }
    }
    return trace;
  }
}
