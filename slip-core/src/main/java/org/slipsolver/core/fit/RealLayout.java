package org.slipsolver.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Unknown;

/** The way between real unknowns by name and the flat arrays of a {@link JointFit.Point}. */
public record RealLayout(List<Unknown> variables, List<Unknown> continuous) {
  /** Both lists are empty for an objective without real unknowns. */
  public static RealLayout of(Objective objective) {
    return objective
        .jointFit()
        .map(fit -> new RealLayout(fit.variables(), fit.continuous()))
        .orElse(new RealLayout(List.of(), List.of()));
  }

  /** Those that are not given are at their start. */
  public double[] variablesOf(Reals reals) {
    return variables.stream()
        .mapToDouble(v -> reals.variables().getOrDefault(v.name(), v.start()))
        .toArray();
  }

  /** Cell by cell. */
  public double[] continuousOf(Reals reals, int cells) {
    Map<String, double[]> byName = reals.continuous();
    List<double[]> series =
        continuous.stream().map(c -> Objects.requireNonNull(byName.get(c.name()))).toList();
    double[] flat = new double[cells * series.size()];
    Arrays.setAll(flat, i -> series.get(i % series.size())[i / series.size()]);
    return flat;
  }

  public Reals reals(double[] ofVariables, double[] ofContinuous) {
    Reals reals = Reals.none();
    for (int k = 0; k < variables.size(); k++) {
      reals = reals.withVariable(variables.get(k).name(), ofVariables[k]);
    }
    for (int k = 0; k < continuous.size(); k++) {
      int first = k;
      double[] values = new double[ofContinuous.length / continuous.size()];
      Arrays.setAll(values, cell -> ofContinuous[cell * continuous.size() + first]);
      reals = reals.withContinuous(continuous.get(k).name(), values);
    }
    return reals;
  }
}
