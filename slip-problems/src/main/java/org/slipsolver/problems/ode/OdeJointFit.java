package org.slipsolver.problems.ode;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.ode.accuracy.StepChoice;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.WeightedEquations;

/** The fit of a system as a function of all its unknowns. */
final class OdeJointFit implements JointFit {
  private final Equations equations;
  private final Steps steps;
  private final double[] grid;
  private final Simulation simulation;

  /** The equations become this one's own. */
  OdeJointFit(Equations equations, Steps steps, double[] grid) {
    this.equations = equations;
    this.steps = steps;
    this.grid = grid;
    simulation = new Simulation(equations, steps);
  }

  @Override
  public List<Unknown> variables() {
    return equations.outline().variables();
  }

  @Override
  public List<Unknown> continuous() {
    return equations.outline().continuous();
  }

  @Override
  public boolean freeSwitchingTimes() {
    return equations.outline().freeSwitchingTimes();
  }

  @Override
  public boolean acceptsAnyNodes() {
    return true;
  }

  @Override
  public OptionalDouble end(double[] variables) {
    return equations.end(variables);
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
  public int cellConstraints() {
    return equations.outline().cellConditions().size();
  }

  @Override
  public Point gradient(Point point, double[] multipliers) {
    return simulation.gradient(point, multipliers, true);
  }

  @Override
  public Objective at(Discretization mesh, double[] variables, double[] continuous) {
    // However long the given cells are, no step is longer than one on the problem's own grid.
    Steps onGrid = steps.withSubsteps(grid, steps.substeps(grid));
    Point fixed =
        new Point(
            new double[0], variables.clone(), continuous.clone(), ((IntervalMesh) mesh).nodes());
    return new OdeObjective(equations.copy(), onGrid, fixed, false);
  }

  @Override
  public Optional<Objective> objective() {
    Point start = OdeFit.start(equations.outline(), IntervalMesh.of(grid));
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
