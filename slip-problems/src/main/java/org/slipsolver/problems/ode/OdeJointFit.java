package org.slipsolver.problems.ode;

import java.util.Optional;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.ode.accuracy.StepChoice;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.WeightedEquations;
import org.slipsolver.problems.time.FixedReals;
import org.slipsolver.problems.time.TimeFit;

/** The fit of a system as a function of all its unknowns. */
final class OdeJointFit extends TimeFit {
  final Equations equations;
  final Steps steps;
  final Simulation simulation;
  private final double[] grid;

  /** The equations become this one's own. */
  OdeJointFit(Equations equations, Steps steps, double[] grid) {
    super(equations.outline.reals(), equations.outline.conditions());
    this.equations = equations;
    this.steps = steps;
    this.grid = grid;
    simulation = new Simulation(equations, steps);
  }

  @Override
  public boolean acceptsAnyNodes() {
    return true;
  }

  @Override
  public double value(Point point) {
    return simulation.value(point);
  }

  @Override
  public double[] constraints(Point point) {
    return simulation.constraints(point);
  }

  @Override
  public Point gradient(Point point, double[] multipliers) {
    return simulation.gradient(point, multipliers, true);
  }

  @Override
  public Objective at(Discretization mesh, double[] variables, double[] continuous) {
    // However long the given cells are, no step is longer than one on the problem's own grid.
    Steps onGrid = steps.withSubsteps(grid, steps.substeps(grid));
    return new OdeObjective(
        equations.copy(), onGrid, FixedReals.at(mesh, variables, continuous), false);
  }

  @Override
  public Optional<Objective> objective() {
    Point start = equations.outline.start(IntervalMesh.of(grid));
    return Optional.of(new OdeObjective(equations.copy(), steps, start, true));
  }

  @Override
  public Optional<JointFit> byWeights() {
    return equations.isAffineInControl()
        ? Optional.empty()
        : Optional.of(new OdeJointFit(new WeightedEquations(equations.copy()), steps, grid));
  }

  @Override
  public Optional<JointFit> refined(Point point) {
    return new StepChoice(equations, steps, point)
        .refined()
        .map(finer -> new OdeJointFit(equations.copy(), finer, grid));
  }
}
