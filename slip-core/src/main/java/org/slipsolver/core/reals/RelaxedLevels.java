package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.smooth.Face;
import org.slipsolver.core.smooth.Mixture;

/** Each cell of a plan takes a mixture of the levels. */
final class RelaxedLevels implements LevelUnknowns {
  private final Mixture mixture;
  private final double[] start;

  /** Starts at these weights. */
  RelaxedLevels(JointModel model, JointControl plan, double[] start) {
    this.start = start;
    double[] widths = new double[plan.cells()];
    Arrays.setAll(widths, plan::width);
    mixture = Mixture.ofAllLevels(model.space, widths, model.hasWeights());
  }

  /** Starts at the plan's control. */
  RelaxedLevels(JointModel model, JointControl plan) {
    this(model, plan, Model.weightsOf(plan.control(), model.space.levels().count()));
  }

  @Override
  public double[] start() {
    return start;
  }

  @Override
  public double metric(int i) {
    return mixture.metric(i);
  }

  @Override
  public void project(double[] x) {
    mixture.project(x);
  }

  @Override
  public void describeFace(double[] x, Face face) {
    mixture.describeFace(x, face);
  }

  @Override
  public Optional<Mixture> mixture() {
    return Optional.of(mixture);
  }
}
