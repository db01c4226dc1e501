package org.slipsolver.problems.external;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Trace;
import org.slipsolver.api.Unknown;

/** The simulator's fit as a function of the control, on one mesh and with real unknowns fixed. */
sealed class ExternalFit implements Objective {
  private final Simulator simulator;
  private final double[] nodes;
  private final double[] variables;
  private final double[] continuous;

  ExternalFit(Simulator simulator, IntervalMesh mesh, double[] variables, double[] continuous) {
    this.simulator = simulator;
    this.variables = variables;
    this.continuous = continuous;
    nodes = mesh.nodes();
  }

  @Override
  public double value(double[] control) {
    return simulator.value(point(control));
  }

  @Override
  public double[] gradient(double[] control) {
    return simulator.gradient(point(control), new double[0]).control();
  }

  @Override
  public boolean acceptsRelaxedControls() {
    return simulator.relaxed;
  }

  @Override
  public Optional<Constraints> constraints() {
    return simulator.limits.isEmpty() ? Optional.empty() : Optional.of(new OnOutputs());
  }

  @Override
  public List<Trace> state(double[] control) {
    return simulator.limits.isEmpty()
        ? List.of()
        : simulator.limits.traces(simulator.outputs(point(control)), nodes);
  }

  private JointFit.Point point(double[] control) {
    return new JointFit.Point(control, variables, continuous, nodes);
  }

  private final class OnOutputs implements Constraints {
    private final OutputLimits limits = simulator.limits;
    private final int cells = nodes.length - 1;

    @Override
    public int count() {
      return limits.count(cells);
    }

    @Override
    public double[] values(double[] control) {
      return simulator.constraints(point(control));
    }

    @Override
    public double[] gradient(double[] control, double[] multipliers) {
      return simulator.gradient(point(control), multipliers).control();
    }

    @Override
    public boolean isEquality(int i) {
      return limits.get(i, cells).isEquality();
    }

    @Override
    public double tolerance() {
      return limits.tolerance();
    }

    @Override
    public String name(int i) {
      return limits.get(i, cells).text();
    }

    @Override
    public OptionalDouble time(int i) {
      return OptionalDouble.of(nodes[limits.cell(i, cells) + 1]);
    }
  }

  /** The fit that a problem holds: it has each real unknown at its start, and ends the program. */
  static final class Own extends ExternalFit {
    private final boolean convex;

    Own(Simulator simulator, IntervalMesh mesh, boolean convex) {
      super(
          simulator,
          mesh,
          simulator.variables().stream().mapToDouble(Unknown::start).toArray(),
          IntStream.range(0, mesh.cells())
              .mapToObj(cell -> simulator.continuous())
              .flatMapToDouble(unknowns -> unknowns.stream().mapToDouble(Unknown::start))
              .toArray());
      this.convex = convex;
    }

    @Override
    public boolean isConvex() {
      return convex;
    }

    @Override
    public Optional<JointFit> jointFit() {
      Simulator fit = super.simulator;
      return fit.variables().isEmpty() && fit.continuous().isEmpty() && !fit.freeSwitchingTimes()
          ? Optional.empty()
          : Optional.of(fit);
    }

    @Override
    public void close() {
      super.simulator.close();
    }
  }
}
