package org.slipsolver.problems.convolution;

import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Trace;

/** The fit as a function of the control and of the times at which its cells end. Immutable. */
final class FreeSwitching implements JointFit {
  /** On finer grids than this, the tables' intervals need not end where the cells do. */
  private static final int MOST_INTERVALS = 4096;

  private final Sampling sampling;
  private final Quartics kernel;
  private final Quartics target;

  FreeSwitching(Sampling sampling) {
    this.sampling = sampling;
    IntervalMesh mesh = sampling.mesh;
    double length = mesh.end() - mesh.start();
    int intervals = Math.min(sampling.intervals(), MOST_INTERVALS);
    kernel = Quartics.of(sampling.kernel, length, intervals);
    target = Quartics.of(s -> sampling.target.applyAsDouble(mesh.start() + s), length, intervals);
  }

  @Override
  public boolean freeSwitchingTimes() {
    return true;
  }

  @Override
  public double value(Point point) {
    return new Misfit(kernel, target, point.nodes(), point.control()).value();
  }

  @Override
  public Point gradient(Point point, double[] multipliers) {
    Misfit misfit = new Misfit(kernel, target, point.nodes(), point.control());
    return new Point(misfit.byControl(), new double[0], new double[0], misfit.byNodes());
  }

  @Override
  public Objective at(Discretization cells, double[] variables, double[] continuous) {
    IntervalMesh mesh = (IntervalMesh) cells;
    if (mesh.isUniform()) {
      return new ConvolutionFit(
          mesh.cells() == sampling.mesh.cells() ? sampling : sampling.onMesh(mesh));
    }
    return new UnevenFit(mesh.nodes());
  }

  private final class UnevenFit implements Objective {
    private final double[] nodes;

    UnevenFit(double[] nodes) {
      this.nodes = nodes;
    }

    private Misfit misfit(double[] control) {
      return new Misfit(kernel, target, nodes, control);
    }

    @Override
    public double value(double[] control) {
      return misfit(control).value();
    }

    @Override
    public double[] gradient(double[] control) {
      return misfit(control).byControl();
    }

    @Override
    public Optional<double[]> gradientAtNodes(double[] control) {
      return Optional.of(misfit(control).atInnerNodes());
    }

    @Override
    public boolean isConvex() {
      return true;
    }

    @Override
    public Optional<Objective> copy() {
      return Optional.of(this);
    }

    @Override
    public List<Trace> state(double[] control) {
      return List.of(misfit(control).trace());
    }
  }
}
