package org.slipsolver.api.model;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModel.Row;

/**
 * A model for finding any control that keeps the rules, by moves from one that breaks them. Its
 * last binary column gains 1 and turns on the rows that are broken, so x = 0 stays feasible.
 */
final class RuleSearchModel {
  private final int[] origin;
  private final Formulation formulation;
  private final LinearModel linear;

  RuleSearchModel(ControlSpace space, int[] origin) {
    this.origin = origin;
    ControlSpace free = space.toBuilder().rules(Rules.none()).build();
    Subproblem anyStep =
        Subproblem.of(free, 0, Double.MAX_VALUE / 4, new double[free.size()], origin);
    formulation = new Formulation(anyStep, Candidates.inReach(anyStep));
    int kept = formulation.addColumn(0);
    space.devices().forEach(device -> MoveModes.addRules(formulation, anyStep, device));
    formulation.rows.replaceAll(row -> row.bound() < 0 ? turnedOnBy(kept, row) : row);
    double[] costs = new double[formulation.costs().length];
    costs[kept] = -1;
    linear = new LinearModel(costs, kept + 1, formulation.rows);
  }

  LinearModel linear() {
    return linear;
  }

  int[] control(double[] values) {
    return TripModel.moved(origin.clone(), formulation.moves, values);
  }

  private static Row turnedOnBy(int column, Row row) {
    int length = row.columns().length;
    int[] columns = Arrays.copyOf(row.columns(), length + 1);
    double[] coefficients = Arrays.copyOf(row.coefficients(), length + 1);
    columns[length] = column;
    coefficients[length] = -row.bound();
    return new Row(columns, coefficients, false, 0);
  }
}
