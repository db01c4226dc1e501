package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.api.Trace;
import org.slipsolver.api.model.LinearFit;
import org.slipsolver.problems.ode.accuracy.Diagnosis;
import org.slipsolver.problems.ode.accuracy.StepChoice;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.WeightedEquations;
import org.slipsolver.problems.ode.linear.FormSimulation;
import org.slipsolver.problems.time.FixedReals;
import org.slipsolver.problems.time.RealUnknowns;

/** The fit of a system on one mesh, with its real unknowns held fixed. */
final class OdeObjective extends FixedReals {
  private final Equations equations;
  private final Steps steps;
  private final Simulation simulation;
  private final double[] nodes;

  /** Whether the real unknowns are still to be chosen. */
  private final boolean open;

  private OdeForm.Source form = new OdeForm.Source();

  /** The equations become this one's own. Of the point, the control is not used. */
  OdeObjective(Equations equations, Steps steps, Point fixed, boolean open) {
    this(new OdeJointFit(equations, steps, fixed.nodes()), fixed, open);
  }

  private OdeObjective(OdeJointFit fit, Point fixed, boolean open) {
    super(fit, fixed);
    this.open = open;
    equations = fit.equations;
    steps = fit.steps;
    simulation = fit.simulation;
    nodes = fixed.nodes();
  }

  private OdeObjective with(Equations other, Steps otherSteps) {
    return new OdeObjective(other, otherSteps, fixed, open);
  }

  @Override
  protected double[] gradient(double[] control, double[] multipliers) {
    double[] gradient = simulation.gradient(point(control), multipliers, false).control();
    for (int i = gradient.length - 1; i >= 0; i--) {
      if (!Double.isFinite(gradient[i])) {
        throw new IllegalStateException(
            "the model has no finite derivative near t = "
                + (float) nodes[i / equations.components]
                + "; if it takes a root of 0, add a small number under the root");
      }
    }
    return gradient;
  }

  /**
   * With free switching times, the derivative by a switch's time gives ∇F along its jump exactly.
   * At other nodes it is the mean over both cells.
   */
  @Override
  public Optional<double[]> gradientAtNodes(double[] control) {
    if (!equations.outline.reals().freeSwitchingTimes()) {
      return Optional.empty();
    }
    Point gradient = simulation.gradient(point(control), new double[0], true);
    int components = equations.components;
    double[] atNodes = new double[control.length - components];
    double[] jump = new double[components];
    for (int node = 1; node + 1 < nodes.length; node++) {
      int before = (node - 1) * components;
      Arrays.setAll(jump, k -> control[before + k] - control[before + components + k]);
      double square = Scheme.dot(jump, jump);
      for (int k = 0; k < components; k++) {
        double both = gradient.control()[before + k] + gradient.control()[before + components + k];
        atNodes[before + k] =
            square > 0
                ? gradient.nodes()[node] * jump[k] / square
                : both / (nodes[node + 1] - nodes[node - 1]);
      }
    }
    return Optional.of(atNodes);
  }

  @Override
  public Optional<Objective> onMesh(Discretization coarser) {
    if (!(coarser instanceof IntervalMesh mesh)) {
      return Optional.empty();
    }
    // The steps get no longer than was found to be accurate, since they may be unstable.
    Point coarse = FixedReals.at(mesh, fixed.variables(), averaged(mesh.nodes()));
    return Optional.of(new OdeObjective(equations.copy(), steps, coarse, open));
  }

  /** The mean of each continuous control over the cells between some of the nodes. */
  private double[] averaged(double[] coarse) {
    int count = equations.outline.reals().continuous().size();
    double[] means = new double[(coarse.length - 1) * count];
    for (int cell = 0, parent = 0; cell + 1 < nodes.length && count > 0; cell++) {
      while (parent + 2 < coarse.length
          && coarse[parent + 1] < (nodes[cell] + nodes[cell + 1]) / 2) {
        parent++;
      }
      double share = (nodes[cell + 1] - nodes[cell]) / (coarse[parent + 1] - coarse[parent]);
      for (int k = 0; k < count; k++) {
        means[parent * count + k] += share * fixed.continuous()[cell * count + k];
      }
    }
    return means;
  }

  @Override
  public Optional<Objective> copy() {
    if (!equations.runsInParallel()) {
      return Optional.empty();
    }
    OdeObjective copy = with(equations.copy(), steps);
    copy.form = form;
    return Optional.of(copy);
  }

  @Override
  public Optional<QuadraticForm> quadraticForm() {
    return open ? Optional.empty() : form.of(this, equations, steps, nodes);
  }

  @Override
  public Optional<Dynamics> dynamics() {
    return Optional.of(
        new OdeDynamics(equations.copy(), steps, point(new double[equations.components])));
  }

  @Override
  public Optional<LinearFit> linearFit() {
    return Optional.of(
        forms -> new FormSimulation(forms, equations.copy(), steps, fixed, open).write());
  }

  @Override
  public Optional<Objective> byWeights() {
    return equations.isAffineInControl()
        ? Optional.empty()
        : Optional.of(with(new WeightedEquations(equations.copy()), steps));
  }

  @Override
  public Optional<JointFit> jointFit() {
    return open ? Optional.of(new OdeJointFit(equations.copy(), steps, nodes)) : Optional.empty();
  }

  @Override
  public Optional<Objective> refined(double[] control) {
    return new StepChoice(equations, steps, point(control))
        .refined()
        .map(finer -> with(equations.copy(), finer));
  }

  @Override
  public List<Problem> independentParts(ControlSpace space) {
    RealUnknowns reals = equations.outline.reals();
    if (!(equations instanceof FormulaEquations formulas
        && space.mesh() instanceof IntervalMesh mesh
        && space.declaredDevices().size() == equations.components
        && open != reals.isEmpty()
        && !reals.freeSwitchingTimes()
        && reals.end().apply(fixed.variables()).isEmpty())) {
      return List.of();
    }
    List<Problem> parts = new ArrayList<>();
    for (Separation.Part part : Separation.of(formulas, space, steps.automatic())) {
      Outline own = part.equations().outline;
      Objective fit =
          new OdeObjective(part.equations(), steps, own.start(mesh), !own.reals().isEmpty());
      parts.add(Problem.builder(part.space(), fit).build());
    }
    return parts;
  }

  @Override
  public Map<String, Object> discretisation() {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("integrator", steps.implicit() ? "implicit" : "rk4");
    entries.put("substeps", steps.substeps(nodes));
    entries.put("steps", steps.total(nodes));
    if (steps.hasErrorControl()) {
      entries.put("errorControl", "on");
    }
    return entries;
  }

  @Override
  public Optional<String> whyRejected(double[] control) {
    return Double.isFinite(value(control))
        ? Optional.empty()
        : new Diagnosis(equations, steps, point(control)).failure();
  }

  @Override
  public List<String> warnings(double[] control) {
    return Double.isFinite(value(control))
        ? new Diagnosis(equations, steps, point(control)).warnings()
        : List.of();
  }

  @Override
  public Map<String, Double> parts(double[] control) {
    Map<String, Double> parts = new LinkedHashMap<>();
    if (Double.isFinite(value(control))) {
      parts.put("running cost", simulation.runningCost());
      parts.put("terminal cost", simulation.terminalCost());
    }
    return parts;
  }

  @Override
  public List<Trace> state(double[] control) {
    return new Traces(equations, simulation, point(control)).states();
  }

  @Override
  public List<Trace> signals(double[] control) {
    return equations instanceof FormulaEquations formulas
        ? new Traces(equations, simulation, point(control)).signals(formulas)
        : List.of();
  }
}
