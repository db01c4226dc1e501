package org.slipsolver.problems.ode;

import java.util.Arrays;
import java.util.function.Supplier;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.ode.accuracy.StepChoice;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Walk;

/** Builds the objective of an {@link Ode}: Runge-Kutta steps and their exact discrete adjoint. */
public final class OdeFit {
  static final int MAX_SUBSTEPS = 1 << 20;
  private static final int MAX_STATES = 2000;

  private final Supplier<Equations> system;
  private final IntervalMesh mesh;
  private boolean implicit;
  private int substeps;
  private double[] breaks = {};

  OdeFit(Supplier<Equations> system, IntervalMesh mesh) {
    this.system = system;
    this.mesh = mesh;
  }

  public static OdeFit of(Ode ode, IntervalMesh mesh, Levels levels) {
    return new OdeFit(() -> JavaEquations.of(ode, mesh, levels), mesh);
  }

  /** Whether to take the L-stable scheme of order 3, for stiff systems, and not the classical. */
  public OdeFit implicit(boolean implicit) {
    this.implicit = implicit;
    return this;
  }

  /** The steps in the widest cell. Unless set, they are as few as accuracy allows. */
  public OdeFit substeps(int substeps) {
    if (substeps < 1 || substeps > MAX_SUBSTEPS) {
      throw new BadInputException(
          "substeps must be from 1 to " + MAX_SUBSTEPS + ", but is " + substeps);
    }
    this.substeps = substeps;
    return this;
  }

  /** Makes steps end at these increasing times too. */
  OdeFit breakingAt(double[] times) {
    breaks = times;
    return this;
  }

  public Objective build() {
    Equations equations = system.get();
    int states = equations.states();
    int most = implicit ? Steps.MAX_IMPLICIT_STATES : MAX_STATES;
    if (states > most) {
      throw new BadInputException(
          "this integrator takes at most " + most + " states, but there are " + states);
    }
    Point start = equations.outline.start(mesh);
    Steps steps =
        new Steps(implicit, 1, substeps == 0, breaks)
            .withSubsteps(start.nodes(), Math.max(1, substeps));
    long total = steps.atMost(start.nodes()) - breaks.length;
    if (total * states > Steps.MAX_WORK) {
      throw new BadInputException(
          total
              + " steps of "
              + states
              + " states exceed the limit of "
              + Steps.MAX_WORK
              + " for their product; use fewer cells or substeps");
    }
    double[] initial = new Walk(equations, steps, start, 1).x;
    if (!Scheme.isFinite(initial)) {
      throw new BadInputException("the initial state is not finite: " + Arrays.toString(initial));
    }
    steps = new StepChoice(equations, steps, start).first();
    return new OdeObjective(equations, steps, start, !equations.outline.reals().isEmpty());
  }
}
