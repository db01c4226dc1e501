package org.slipsolver.problems.external;

import java.util.List;
import java.util.Optional;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.time.FixedReals;

/** The simulator's fit as a function of the control, on one mesh and with real unknowns fixed. */
sealed class ExternalFit extends FixedReals {
  final Simulator simulator;

  ExternalFit(Simulator simulator, Point fixed) {
    super(simulator, fixed);
    this.simulator = simulator;
  }

  @Override
  public boolean acceptsRelaxedControls() {
    return simulator.relaxed;
  }

  @Override
  public List<Trace> state(double[] control) {
    return simulator.limits.traces(simulator.outputs(point(control)), fixed.nodes());
  }

  /** The fit that a problem holds: it has each real unknown at its start, and ends the program. */
  static final class Own extends ExternalFit {
    private final boolean convex;

    Own(Simulator simulator, IntervalMesh mesh, boolean convex) {
      super(simulator, simulator.reals.start(new double[0], mesh));
      this.convex = convex;
    }

    @Override
    public boolean isConvex() {
      return convex;
    }

    @Override
    public Optional<JointFit> jointFit() {
      return simulator.reals.isEmpty() ? Optional.empty() : Optional.of(simulator);
    }

    @Override
    public void close() {
      simulator.close();
    }
  }
}
