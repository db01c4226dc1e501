package org.slipsolver.problems.external;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.NumberLines;
import org.slipsolver.problems.formula.Comparison;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.Conditions.Condition;

/**
 * Constraints such as {@code room >= 18} on the outputs of the simulator. An output has a value for
 * each cell, or one alone if only the end limits it.
 */
record OutputLimits(Conditions conditions, Map<String, Double> limitByText) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  static OutputLimits read(Settings settings) {
    Map<String, Double> limits = new HashMap<>();
    return new OutputLimits(Conditions.read(settings, each -> of(settings, each, limits)), limits);
  }

  private static Condition of(
      Settings settings, Comparison comparison, Map<String, Double> limits) {
    boolean nameFirst = NAME.matcher(comparison.left().strip()).matches();
    String name = (nameFirst ? comparison.left() : comparison.right()).strip();
    double limit =
        NumberLines.decimal((nameFirst ? comparison.right() : comparison.left()).strip());
    if (!NAME.matcher(name).matches() || !Double.isFinite(limit)) {
      throw comparison.error(
          settings,
          "it must compare an output of the simulator with a number, as in 'room >= 18'; let the"
              + " simulator compute any formula as an output of its own");
    }
    limits.put(comparison.text(), limit);
    boolean equality = comparison.isEquality();
    int sign = nameFirst || equality ? comparison.sign() : -comparison.sign();
    return new Condition(comparison.text(), equality, name, sign);
  }

  private double limit(Condition condition) {
    return Objects.requireNonNull(limitByText.get(condition.name()));
  }

  List<String> outputs() {
    return Stream.concat(conditions.perCell().stream(), conditions.atEnd().stream())
        .map(Condition::subject)
        .distinct()
        .toList();
  }

  boolean isOnCells(String output) {
    return conditions.perCell().stream().anyMatch(limit -> limit.subject().equals(output));
  }

  double[] values(Map<String, double[]> simulated, int cells) {
    double[] values = new double[conditions.count(cells)];
    for (int i = 0; i < values.length; i++) {
      Condition condition = conditions.get(i, cells);
      double[] output = Objects.requireNonNull(simulated.get(condition.subject()));
      double value = output[Math.min(conditions.cell(i, cells), output.length - 1)];
      values[i] = condition.sign() * (value - limit(condition));
    }
    return values;
  }

  /**
   * For each output, a weight for each cell, so that the weighted sum has the multipliers'
   * gradient.
   */
  Map<String, double[]> weights(double[] multipliers, int cells) {
    Map<String, double[]> weights = new LinkedHashMap<>();
    outputs().forEach(output -> weights.put(output, new double[cells]));
    for (int i = 0; i < multipliers.length; i++) {
      Condition condition = conditions.get(i, cells);
      Objects.requireNonNull(weights.get(condition.subject()))[conditions.cell(i, cells)] +=
          condition.sign() * multipliers[i];
    }
    return weights;
  }

  /** Each output that has a value for every cell, over the cells' ends, with its limits. */
  List<Trace> traces(Map<String, double[]> simulated, double[] nodes) {
    double[] times = Arrays.copyOfRange(nodes, 1, nodes.length);
    IntFunction<double[]> limits =
        i -> Arrays.stream(times).map(time -> limit(conditions.get(i, 1))).toArray();
    return simulated.entrySet().stream()
        .filter(output -> output.getValue().length == times.length)
        .map(output -> Trace.overTime(output.getKey(), times, output.getValue()))
        .map(trace -> conditions.drawnOn(trace, limits))
        .toList();
  }
}
