package org.slipsolver.core.reals;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.relaxation.Simplices;

/** Each cell takes a mixture of the levels: weights that are not negative and sum to 1. */
final class RelaxedLevels implements LevelUnknowns {
  private final double[] start;
  private final int levels;
  private final Simplices simplices;

  RelaxedLevels(ControlSpace space, double[] start) {
    this.start = start;
    levels = space.levels().count();
    simplices = new Simplices(space.graph(), levels);
  }

  /** Starts at a control. */
  static RelaxedLevels at(ControlSpace space, int[] control) {
    return new RelaxedLevels(space, Model.weightsOf(control, space.levels().count()));
  }

  @Override
  public double[] start() {
    return start;
  }

  @Override
  public double metric() {
    return (double) start.length / levels;
  }

  @Override
  public void project(double[] x) {
    double[] weights = Arrays.copyOf(x, start.length);
    System.arraycopy(simplices.moved(weights, 0, weights), 0, x, 0, start.length);
  }

  @Override
  public void alongFace(double[] x, double[] vector) {
    for (int first = 0; first < start.length; first += levels) {
      double sum = 0;
      int used = 0;
      for (int i = first; i < first + levels; i++) {
        sum += x[i] > 0 ? vector[i] : 0;
        used += x[i] > 0 ? 1 : 0;
      }
      for (int i = first; i < first + levels; i++) {
        vector[i] = x[i] > 0 ? vector[i] - sum / used : 0;
      }
    }
  }

  @Override
  public boolean isRelaxed() {
    return true;
  }
}
