package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.RealLayout;

/**
 * A problem with real unknowns: its joint fit, guarded as a {@link Model}'s objective is, and the
 * count of the work done on it.
 */
final class JointModel {
  /** The work of a cell where the objective does not say, and beside what it says. */
  private static final double UNKNOWN_CELL_WORK = 200;

  private static final double CELL_OVERHEAD = 15;
  private static final double CALL_OVERHEAD = 2000;
  private static final int COARSE_CELLS = 32;

  /** A gradient costs about so many values. */
  private static final int GRADIENT_PASSES = 3;

  final ControlSpace space;
  final double alpha;
  final List<Unknown> variables;
  final List<Unknown> continuous;
  final boolean freeTimes;
  final boolean anyNodes;
  final boolean freeEnd;

  /** The problem's nodes, as shares. Off an interval, they are the running sums of the measures. */
  final double[] grid;

  /** The start of the interval. */
  final double origin;

  /** How many constraints apply to each cell of any mesh. */
  final int perCell;

  /** The space, with a first cell that is not the last. */
  private final ControlSpace ends;

  private final RealLayout layout;
  private final Model guard;
  private final Optional<Constraints> constraints;
  private final double gridSpan;
  private double cellWork;

  /** However few the cells are, accuracy asks for the steps of this many of the grid's. */
  private final double fewestCells;

  private JointFit fit;
  private Optional<JointFit> weighted;
  private double work;

  JointModel(Problem problem, Model guard) {
    this.guard = guard;
    space = guard.space();
    alpha = guard.alpha();
    ends =
        space.cells() > 1 || !space.hasBoundary()
            ? space
            : space.toBuilder().rules(Rules.none()).mesh(IntervalMesh.uniform(0, 1, 2)).build();
    fit = call("joint fit", problem.objective()::jointFit).orElseThrow();
    weighted = weighted();
    variables = fit.variables();
    continuous = fit.continuous();
    layout = new RealLayout(variables, continuous);
    freeTimes = fit.freeSwitchingTimes();
    anyNodes = fit.acceptsAnyNodes() && space.mesh() instanceof IntervalMesh;
    freeEnd = fit.end(variables.stream().mapToDouble(Unknown::start).toArray()).isPresent();
    constraints = guard.objective().constraints();
    perCell = anyNodes ? fit.cellConstraints() : 0;
    double[] nodes = new double[space.cells() + 1];
    Arrays.setAll(
        nodes,
        i ->
            space.mesh() instanceof IntervalMesh mesh
                ? mesh.node(i)
                : i == 0 ? 0 : nodes[i - 1] + space.mesh().measure(i - 1));
    origin = nodes[0];
    gridSpan = nodes[space.cells()] - origin;
    grid = Arrays.stream(nodes).map(node -> (node - origin) / gridSpan).toArray();
    cellWork = cellWork(guard.objective());
    Model coarse = (anyNodes && guard.objective().dynamics().isPresent()) ? coarsest(guard) : guard;
    fewestCells =
        Math.min(space.cells(), coarse.space().cells() * cellWork(coarse.objective()) / cellWork);
  }

  private Optional<JointFit> weighted() {
    return space.listsAllLevels() ? call("version by weights", fit::byWeights) : Optional.empty();
  }

  private static Model coarsest(Model model) {
    return model.space().cells() > COARSE_CELLS
        ? model.coarsen().map(JointModel::coarsest).orElse(model)
        : model;
  }

  private static double cellWork(Objective objective) {
    return CELL_OVERHEAD + objective.dynamics().map(Dynamics::stepWork).orElse(UNKNOWN_CELL_WORK);
  }

  /** Whether there are other reals than the switching times. */
  boolean hasValues() {
    return !variables.isEmpty() || !continuous.isEmpty();
  }

  /** The length of the interval. */
  double span(double[] values) {
    return freeEnd ? call("end", () -> fit.end(values).orElseThrow()) - origin : gridSpan;
  }

  double[] nodes(double[] shares, double span) {
    double[] nodes = new double[shares.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = origin + shares[i] * span;
    }
    return nodes;
  }

  /** Evenly picked nodes of the grid, which leave about this many cells if the fit allows. */
  double[] coarseGrid(int cells) {
    int merged = anyNodes ? Math.max(1, space.cells() / cells) : 1;
    return IntStream.rangeClosed(0, (space.cells() + merged - 1) / merged)
        .mapToDouble(i -> grid[Math.min(i * merged, space.cells())])
        .toArray();
  }

  /** Whether the fit has a version that takes the levels' weights as its control. */
  boolean hasWeights() {
    return weighted.isPresent();
  }

  double value(Point point, boolean byWeights) {
    count(point, byWeights, 1);
    return Model.requireValue(call("value", () -> fit(byWeights).value(point)));
  }

  double[] constraints(Point point, boolean byWeights, int cells) {
    if (constraints.isEmpty()) {
      return new double[0];
    }
    return checked(
        "constraints", call("constraints", () -> fit(byWeights).constraints(point)), rows(cells));
  }

  /** Its entries may be infinite or NaN. Those by the nodes are 0 where the fit owes none. */
  Point gradient(Point point, boolean byWeights, double[] multipliers, int cells) {
    count(point, byWeights, GRADIENT_PASSES);
    Point gradient =
        call(
            "gradient",
            () ->
                Objects.requireNonNull(fit(byWeights).gradient(point, multipliers), "it is null"));
    return new Point(
        checked("gradient by the control", gradient.control(), point.control().length),
        checked("gradient by the variables", gradient.variables(), point.variables().length),
        checked(
            "gradient by the continuous controls",
            gradient.continuous(),
            point.continuous().length),
        anyNodes || freeEnd
            ? checked("gradient by the nodes", gradient.nodes(), cells + 1).clone()
            : new double[cells + 1]);
  }

  /** Goes on with a finer fit if the plan shows this one to be too coarse, and says so. */
  boolean refineFor(JointControl plan) {
    Point point =
        point(
            space.levels().values(plan.control()),
            plan.variables(),
            plan.continuous(),
            nodes(plan.shares(), span(plan.variables())));
    Optional<JointFit> finer = call("refinement", () -> fit.refined(point));
    if (finer.isPresent()) {
      fit = finer.get();
      JointControl onGrid = plan.on(grid);
      cellWork =
          call(
              "dynamics",
              () -> cellWork(fit.at(space.mesh(), plan.variables(), onGrid.continuous())));
      weighted = weighted();
    }
    return finer.isPresent();
  }

  Point point(double[] control, double[] values, double[] perCellValues, double[] nodes) {
    return new Point(
        control,
        values,
        perCellValues,
        space.mesh() instanceof IntervalMesh ? nodes : new double[0]);
  }

  /** The number of constraints on a mesh of so many cells. */
  int rows(int cells) {
    return constraints.map(all -> all.count() + (cells - space.cells()) * perCell).orElse(0);
  }

  boolean isEquality(int row, int cells) {
    return constraints.orElseThrow().isEquality(onGrid(row, cells));
  }

  String name(int row, int cells) {
    return constraints.orElseThrow().name(onGrid(row, cells));
  }

  double tolerance() {
    return constraints.map(Constraints::tolerance).orElse(1.0);
  }

  /** The work so far, in rough nanoseconds. It is counted, never timed. */
  double work() {
    return work;
  }

  /** Counts work that is done beside the fit's. */
  void addWork(double more) {
    work += more;
  }

  /** The work of a value and a gradient on the problem's grid. */
  double gradientWork() {
    return (1 + GRADIENT_PASSES) * (CALL_OVERHEAD + space.cells() * cellWork);
  }

  /** The plan of a control of {@link Problem#at} these reals. */
  JointControl plan(int[] control, Reals reals) {
    double[] values = layout.variablesOf(reals);
    double[] all = layout.continuousOf(reals, control.length);
    double[] shares =
        reals
            .nodes()
            .map(
                nodes ->
                    Arrays.stream(nodes)
                        .map(node -> (node - nodes[0]) / (nodes[control.length] - nodes[0]))
                        .toArray())
            .orElse(grid);
    return new JointControl(control, shares, all, values, new double[0], perCell);
  }

  /** Without the nodes, the plan must be on the grid. */
  Reals reals(JointControl plan, boolean withNodes) {
    Reals named = layout.reals(plan.variables(), plan.continuous());
    Reals reals = space.listsAllLevels() ? named : named.withLevels(space.levels());
    return withNodes ? reals.withNodes(nodes(plan.shares(), span(plan.variables()))) : reals;
  }

  /** Whether stretches of these levels keep the switching rules between these shares. */
  boolean keepsRules(int[] levels, double[] times, double span) {
    if (!space.hasRules()) {
      return true;
    }
    double[] nodes = nodes(times, span);
    return increases(nodes)
        && space.toBuilder().mesh(IntervalMesh.of(nodes)).build().keepsRules(levels);
  }

  boolean keepsRules(JointControl plan) {
    return (freeTimes || freeEnd)
        ? keepsRules(plan.levels(), plan.times(), span(plan.variables()))
        : space.keepsRules(plan.control());
  }

  /** TV, also of a control on other nodes than the grid's. */
  double totalVariation(int[] control) {
    if (control.length == space.cells()) {
      return space.totalVariation(control);
    }
    double sum = 0;
    for (int cell = 1; cell < control.length; cell++) {
      sum += space.jump(control[cell - 1], control[cell]);
    }
    return sum + boundaryJump(true, control[0]) + boundaryJump(false, control[control.length - 1]);
  }

  /** The jump between a level and the left or the right boundary value; 0 without one. */
  double boundaryJump(boolean left, int level) {
    return ends.boundaryJump(left ? 0 : ends.cells() - 1, level);
  }

  static boolean increases(double[] nodes) {
    for (int i = 1; i < nodes.length; i++) {
      if (!(nodes[i] > nodes[i - 1] && nodes[i] < Double.POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  private int onGrid(int row, int cells) {
    return row < cells * perCell ? row % perCell : row + (space.cells() - cells) * perCell;
  }

  private JointFit fit(boolean byWeights) {
    return byWeights ? weighted.orElseThrow() : fit;
  }

  private void count(Point point, boolean byWeights, int passes) {
    double cells =
        Math.max(point.nodes().length == 0 ? space.cells() : point.nodes().length, fewestCells);
    work += passes * (CALL_OVERHEAD + cells * cellWork * (byWeights ? space.levels().count() : 1));
  }

  private <T> T call(String what, Supplier<T> call) {
    return guard.call(what, call);
  }

  private static double[] checked(String what, double[] values, int length) {
    if (values.length != length) {
      throw new SolveException(
          "the joint fit's " + what + " has " + values.length + " entries, but needs " + length);
    }
    return values;
  }
}
