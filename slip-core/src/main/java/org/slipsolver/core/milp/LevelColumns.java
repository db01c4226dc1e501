package org.slipsolver.core.milp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.api.model.Form;

/**
 * The columns that choose the control. On each cell, each component has a binary column for each of
 * its values but the lowest, which holds where none of them is 1. So devices never need the list of
 * their combinations, and neither does a list of levels that holds all combinations.
 */
final class LevelColumns {
  private final Draft draft;
  private final List<String> names;

  /** Of each component, ascending. */
  private final double[][] values;

  /** The column of the second value, by cell and component; −1 until it is asked for. */
  private final int[] first;

  /** The cell and component of each of these columns. */
  private final Map<Integer, Integer> choiceOf = new HashMap<>();

  LevelColumns(Draft draft, ControlSpace space, List<String> names) {
    this.draft = draft;
    this.names = names;
    values = new double[names.size()][];
    for (int k = 0; k < values.length; k++) {
      Levels levels = space.hasDevices() ? space.declaredDevices().get(k).levels() : space.levels();
      int component = space.hasDevices() ? 0 : k;
      values[k] =
          IntStream.range(0, levels.count())
              .mapToDouble(level -> levels.value(level, component) + 0.0)
              .distinct()
              .sorted()
              .toArray();
    }
    first = new int[space.size()];
    Arrays.fill(first, -1);
  }

  int components() {
    return values.length;
  }

  double[] values(int component) {
    return values[component];
  }

  /** The binary columns of a component on a cell. */
  IntStream columns(int cell, int component) {
    int choice = cell * components() + component;
    double[] own = values[component];
    if (first[choice] < 0) {
      first[choice] = draft.columns.size();
      List<Form> all = new ArrayList<>();
      for (int i = 1; i < own.length; i++) {
        double value = own[i];
        boolean isPlain = own.length == 2 && own[0] == 0 && value == 1;
        String name =
            names.get(component) + (isPlain ? "" : "=" + shortest(value)) + "[" + cell + "]";
        Draft.Column column = draft.add(name, 0, 1, (d, x) -> d.control()[choice] == value ? 1 : 0);
        column.isInteger = true;
        choiceOf.put(column.index, choice);
        all.add(column.form());
      }
      if (all.size() > 1) {
        draft.requireAtMost(
            names.get(component) + ".level[" + cell + "]", Form.sum(all), Form.of(1));
      }
    }
    return IntStream.range(first[choice], first[choice] + own.length - 1);
  }

  private static String shortest(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Whether a component has the value of this rank, or a higher one. */
  Form reaches(int cell, int component, int rank) {
    return rank == 0
        ? Form.of(1)
        : Form.sum(columns(cell, component).skip(rank - 1L).mapToObj(Form::ofColumn).toList());
  }

  Form has(int cell, int component, double value) {
    int rank = Arrays.binarySearch(values[component], value + 0.0);
    return reaches(cell, component, rank).minus(reaches(cell, component, rank + 1));
  }

  Form control(int cell, int component) {
    double[] own = values[component];
    int[] columns = columns(cell, component).toArray();
    return Form.sum(
            IntStream.range(0, columns.length)
                .mapToObj(i -> Form.ofColumn(columns[i]).times(own[i + 1] - own[0]))
                .toList())
        .plus(own[0]);
  }

  boolean isLevel(int column) {
    return choiceOf.containsKey(column);
  }

  /** Whether two columns are never 1 together. */
  boolean exclude(int column, int other) {
    return column != other
        && isLevel(column)
        && Objects.equals(choiceOf.get(column), choiceOf.get(other));
  }

  /** Any function of some forms, exactly, if all of them follow one component on one cell. */
  Optional<Form> tabulate(ToDoubleFunction<double[]> function, Form... arguments) {
    int[] columns =
        Arrays.stream(arguments)
            .flatMapToInt(form -> IntStream.range(0, form.terms()).map(form::column))
            .distinct()
            .toArray();
    if (!Arrays.stream(columns)
        .allMatch(j -> j == columns[0] ? isLevel(j) : exclude(j, columns[0]))) {
      return Optional.empty();
    }
    double lowest = function.applyAsDouble(where(-1, arguments));
    Form table = Form.of(lowest);
    for (int column : columns) {
      table =
          table.plus(
              function.applyAsDouble(where(column, arguments)) - lowest, Form.ofColumn(column));
    }
    return Optional.of(table);
  }

  /** The values of forms where one column is 1 and all others are 0. */
  private static double[] where(int column, Form[] forms) {
    return Arrays.stream(forms)
        .mapToDouble(
            form ->
                form.constant()
                    + IntStream.range(0, form.terms())
                        .filter(k -> form.column(k) == column)
                        .mapToDouble(form::weight)
                        .sum())
        .toArray();
  }

  /** The control's values at a point of the model. */
  double[] control(double[] x) {
    double[] control = new double[first.length];
    for (int choice = 0; choice < control.length; choice++) {
      double[] own = values[choice % components()];
      control[choice] = own[0];
      for (int i = 1; i < own.length; i++) {
        control[choice] = x[first[choice] + i - 1] > 0.5 ? own[i] : control[choice];
      }
    }
    return control;
  }
}
