package org.slipsolver.problems.time;

import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Objective;

/** A {@link TimeFit} as a function of the control alone, on one mesh. */
public class FixedReals implements Objective {
  private final TimeFit fit;

  /** The nodes and the real unknowns. Its control is not used. */
  protected final Point fixed;

  protected FixedReals(TimeFit fit, Point fixed) {
    this.fit = fit;
    this.fixed = fixed;
  }

  /** For {@link JointFit#at}. */
  public static Point at(Discretization mesh, double[] variables, double[] continuous) {
    return new Point(
        new double[0], variables.clone(), continuous.clone(), ((IntervalMesh) mesh).nodes());
  }

  protected Point point(double[] control) {
    return new Point(control, fixed.variables(), fixed.continuous(), fixed.nodes());
  }

  @Override
  public double value(double[] control) {
    return fit.value(point(control));
  }

  @Override
  public double[] gradient(double[] control) {
    return gradient(control, new double[0]);
  }

  protected double[] gradient(double[] control, double[] multipliers) {
    return fit.gradient(point(control), multipliers).control();
  }

  @Override
  public Optional<Constraints> constraints() {
    return fit.conditions.isEmpty() ? Optional.empty() : Optional.of(new AtNodes());
  }

  private final class AtNodes implements Constraints {
    private final int cells = fixed.nodes().length - 1;

    @Override
    public int count() {
      return fit.conditions.count(cells);
    }

    @Override
    public double[] values(double[] control) {
      return fit.constraints(point(control));
    }

    @Override
    public double[] gradient(double[] control, double[] multipliers) {
      return FixedReals.this.gradient(control, multipliers);
    }

    @Override
    public boolean isEquality(int i) {
      return fit.conditions.get(i, cells).equality();
    }

    @Override
    public double tolerance() {
      return fit.conditions.tolerance();
    }

    @Override
    public String name(int i) {
      return fit.conditions.get(i, cells).name();
    }

    @Override
    public OptionalDouble time(int i) {
      return OptionalDouble.of(fixed.nodes()[fit.conditions.cell(i, cells) + 1]);
    }
  }
}
