package org.slipsolver.core.reals;

import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.fit.Point;

/**
 * A need on [0, 1] is met by a pump at the price (t − ½)², by a valve q at q²/2 and by a stock s at
 * s²/2. At the optimum q and s equal the need's multiplier, and the pump runs where it is cheaper.
 */
class Supply implements JointFit {
  private final double need;
  private final boolean freeTimes;

  Supply(double need, boolean freeTimes) {
    this.need = need;
    this.freeTimes = freeTimes;
  }

  static double pumping(double from, double to) {
    return (Math.pow(to - 0.5, 3) - Math.pow(from - 0.5, 3)) / 3;
  }

  Problem problem(int cells, double alpha, Rules rules) {
    IntervalMesh mesh = IntervalMesh.uniform(0, 1, cells);
    Objective objective =
        new Fixed(
            new Point(new double[0], new double[1], new double[cells], mesh.nodes()),
            Optional.of(this));
    return Problem.builder(
            ControlSpace.builder(mesh, Levels.of(0, 1)).rules(rules).build(), objective)
        .alpha(alpha)
        .build();
  }

  @Override
  public List<Unknown> variables() {
    return List.of(new Unknown("stock", -1, 1));
  }

  @Override
  public List<Unknown> continuous() {
    return List.of(new Unknown("valve", -1, 1));
  }

  @Override
  public boolean freeSwitchingTimes() {
    return freeTimes;
  }

  @Override
  public boolean acceptsAnyNodes() {
    return true;
  }

  @Override
  public double value(Point at) {
    double[] t = at.nodes();
    double sum = Math.pow(at.variables()[0], 2) / 2;
    for (int i = 0; i + 1 < t.length; i++) {
      sum +=
          at.control()[i] * pumping(t[i], t[i + 1])
              + (t[i + 1] - t[i]) * Math.pow(at.continuous()[i], 2) / 2;
    }
    return sum;
  }

  @Override
  public double[] constraints(Point at) {
    double[] t = at.nodes();
    double sum = at.variables()[0] - need;
    for (int i = 0; i + 1 < t.length; i++) {
      sum += (t[i + 1] - t[i]) * (at.control()[i] + at.continuous()[i]);
    }
    return new double[] {sum};
  }

  @Override
  public Point gradient(Point at, double[] multipliers) {
    double[] t = at.nodes();
    double price = multipliers[0];
    Point slopes =
        new Point(
            new double[t.length - 1],
            new double[] {at.variables()[0] + price},
            new double[t.length - 1],
            new double[t.length]);
    for (int i = 0; i + 1 < t.length; i++) {
      double u = at.control()[i];
      double q = at.continuous()[i];
      slopes.control()[i] = pumping(t[i], t[i + 1]) + price * (t[i + 1] - t[i]);
      slopes.continuous()[i] = (t[i + 1] - t[i]) * (q + price);
      double steady = q * q / 2 + price * (u + q);
      slopes.nodes()[i] -= u * Math.pow(t[i] - 0.5, 2) + steady;
      slopes.nodes()[i + 1] += u * Math.pow(t[i + 1] - 0.5, 2) + steady;
    }
    return slopes;
  }

  @Override
  public Objective at(Discretization mesh, double[] variables, double[] continuous) {
    return new Fixed(
        new Point(new double[0], variables, continuous, ((IntervalMesh) mesh).nodes()),
        Optional.empty());
  }

  private final class Fixed implements Objective {
    private final Point reals;
    private final Optional<JointFit> joint;

    Fixed(Point reals, Optional<JointFit> joint) {
      this.reals = reals;
      this.joint = joint;
    }

    private Point with(double[] control) {
      return new Point(control, reals.variables(), reals.continuous(), reals.nodes());
    }

    @Override
    public double value(double[] control) {
      return Supply.this.value(with(control));
    }

    @Override
    public double[] gradient(double[] control) {
      return Supply.this.gradient(with(control), new double[1]).control();
    }

    @Override
    public Optional<JointFit> jointFit() {
      return joint;
    }

    @Override
    public Optional<Objective> refined(double[] control) {
      return Supply.this
          .refined(with(control))
          .map(
              finer ->
                  finer.at(IntervalMesh.of(reals.nodes()), reals.variables(), reals.continuous()));
    }

    @Override
    public Optional<Constraints> constraints() {
      return Optional.of(
          new Constraints() {
            @Override
            public int count() {
              return 1;
            }

            @Override
            public boolean isEquality(int i) {
              return true;
            }

            @Override
            public double[] values(double[] control) {
              return Supply.this.constraints(with(control));
            }

            @Override
            public double[] gradient(double[] control, double[] multipliers) {
              return Supply.this.gradient(with(control), multipliers).control();
            }
          });
    }
  }
}
