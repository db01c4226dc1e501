package org.slipsolver.core.reals;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Objective;
import org.slipsolver.core.fit.ForwardingConstraints;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * An objective whose equalities are priced by an augmented Lagrangian, and otherwise count as met.
 * With the reals fixed, hardly any control meets an equality; the reals make it hold afterwards.
 */
final class PricedEqualities implements Objective {
  private final Objective objective;
  private final Constraints all;
  private final Lagrangian penalty;
  private final int cells;

  /** The place of each equality, counted from the last constraint, which any mesh keeps. */
  private final int[] fromEnd;

  private PricedEqualities(Objective objective, int cells, Lagrangian penalty, int[] fromEnd) {
    this.cells = cells;
    this.objective = objective;
    this.penalty = penalty;
    this.fromEnd = fromEnd;
    all = objective.constraints().orElseThrow();
  }

  /** Takes a penalty on all the objective's constraints. */
  static Objective of(Objective objective, int cells, Lagrangian penalty) {
    Constraints all = objective.constraints().orElseThrow();
    int[] rows = IntStream.range(0, all.count()).filter(all::isEquality).toArray();
    return new PricedEqualities(
        objective,
        cells,
        penalty.only(rows),
        IntStream.of(rows).map(row -> all.count() - row).toArray());
  }

  private Objective around(Objective other) {
    return new PricedEqualities(other, cells, penalty, fromEnd);
  }

  /** The sum of the penalties of the equalities among the last of some values. */
  private double price(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < fromEnd.length; i++) {
      sum += penalty.penalty(i, values[count - fromEnd[i]]);
    }
    return sum;
  }

  private double[] met(double[] values, int count) {
    for (int place : fromEnd) {
      values[count - place] = 0;
    }
    return values;
  }

  @Override
  public double value(double[] control) {
    double value = objective.value(control);
    return Double.isFinite(value) ? value + price(all.values(control), all.count()) : value;
  }

  @Override
  public double[] gradient(double[] control) {
    return gradient(control, new double[all.count()]);
  }

  private double[] gradient(double[] control, double[] given) {
    double[] values = all.values(control);
    double[] slopes =
        penalty.slopes(
            IntStream.of(fromEnd).mapToDouble(place -> values[values.length - place]).toArray());
    double[] multipliers = given.clone();
    for (int i = 0; i < fromEnd.length; i++) {
      multipliers[values.length - fromEnd[i]] = slopes[i];
    }
    return all.gradient(control, multipliers);
  }

  @Override
  public boolean acceptsRelaxedControls() {
    return objective.acceptsRelaxedControls();
  }

  @Override
  public Optional<Objective> onMesh(Discretization coarser) {
    return objective
        .onMesh(coarser)
        .filter(coarse -> coarse.constraints().isPresent())
        .map(coarse -> new PricedEqualities(coarse, coarser.cells(), penalty, fromEnd));
  }

  @Override
  public Optional<Objective> copy() {
    return objective.copy().map(this::around);
  }

  @Override
  public Optional<Objective> byWeights() {
    return objective.byWeights().map(this::around);
  }

  @Override
  public Map<String, Object> discretisation() {
    return objective.discretisation();
  }

  @Override
  public Optional<String> whyRejected(double[] control) {
    return objective.whyRejected(control);
  }

  @Override
  public Optional<Constraints> constraints() {
    return fromEnd.length == all.count() ? Optional.empty() : Optional.of(new Inequalities());
  }

  @Override
  public Optional<Dynamics> dynamics() {
    return objective
        .dynamics()
        .filter(steps -> steps.endConstraints() >= fromEnd[0])
        .map(PricedDynamics::new);
  }

  private final class Inequalities extends ForwardingConstraints {
    Inequalities() {
      super(all);
    }

    @Override
    public boolean isEquality(int i) {
      return false;
    }

    @Override
    public double[] values(double[] control) {
      return met(all.values(control), count());
    }

    @Override
    public double[] gradient(double[] control, double[] multipliers) {
      return PricedEqualities.this.gradient(control, multipliers);
    }
  }

  /** The last step pays for the equalities, since they may depend on its control. */
  private final class PricedDynamics implements Dynamics {
    private final Dynamics steps;
    private final double[] atEnd;
    private final boolean constrained = constraints().isPresent();

    PricedDynamics(Dynamics steps) {
      this.steps = steps;
      atEnd = new double[steps.endConstraints()];
    }

    @Override
    public double[] initial() {
      return steps.initial();
    }

    @Override
    public double step(int cell, double[] u, double[] x) {
      double cost = steps.step(cell, u, x);
      if (cell + 1 < cells) {
        return cost;
      }
      steps.constrainEnd(u, x, atEnd);
      return cost + price(atEnd, atEnd.length);
    }

    @Override
    public double stepWork() {
      return steps.stepWork();
    }

    @Override
    public double endCost(double[] x) {
      return steps.endCost(x);
    }

    @Override
    public int cellConstraints() {
      return steps.cellConstraints();
    }

    @Override
    public void constrainCell(int cell, double[] u, double[] x, double[] g) {
      steps.constrainCell(cell, u, x, g);
    }

    @Override
    public int endConstraints() {
      return constrained ? atEnd.length : 0;
    }

    @Override
    public void constrainEnd(double[] u, double[] x, double[] g) {
      if (constrained) {
        steps.constrainEnd(u, x, g);
        met(g, atEnd.length);
      }
    }
  }
}
