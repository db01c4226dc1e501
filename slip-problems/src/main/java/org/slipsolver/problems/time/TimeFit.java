package org.slipsolver.problems.time;

import java.util.List;
import java.util.OptionalDouble;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Unknown;

/** A fit over an interval of time, which is told its real unknowns and its constraints. */
public abstract class TimeFit implements JointFit {
  public final RealUnknowns reals;
  public final Conditions conditions;

  protected TimeFit(RealUnknowns reals, Conditions conditions) {
    this.reals = reals;
    this.conditions = conditions;
  }

  @Override
  public List<Unknown> variables() {
    return reals.variables();
  }

  @Override
  public List<Unknown> continuous() {
    return reals.continuous();
  }

  @Override
  public boolean freeSwitchingTimes() {
    return reals.freeSwitchingTimes();
  }

  @Override
  public OptionalDouble end(double[] variables) {
    return reals.end().apply(variables);
  }

  @Override
  public int cellConstraints() {
    return conditions.perCell().size();
  }
}
