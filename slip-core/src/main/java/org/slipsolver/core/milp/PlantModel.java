package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.LinearFit;
import org.slipsolver.api.model.Milp;

/** A problem as a MILP, and the way between its columns and the problem's unknowns. Immutable. */
final class PlantModel {
  /** How a model stands to its problem. */
  enum Fidelity {
    /** Exact for every control within the limits, which also bound the terms that switch. */
    TIGHT,
    /** Exact for every control, so that limits may be eased or left out. */
    LOOSE,
    /** Exact at the reference, and in the first order near it. */
    TANGENT
  }

  /** So many binary columns are few enough to branch on without a useful relaxation. */
  private static final int ENUMERABLE = 24;

  final boolean isExact;
  final Milp milp;

  /** In the order of the objective's constraints. */
  final List<Limit> limits;

  /** Whether some limit depends on reals, so that its row leaves the tolerance unused. */
  final boolean followsReals;

  /** The size of the objective's terms. */
  final double magnitude;

  /** The number of columns that take whole numbers. */
  final long integers;

  private final Draft draft;
  private final LevelColumns levels;
  private final int[] reals;

  PlantModel(boolean isExact, Draft draft, LevelColumns levels, int[] reals, List<Limit> limits) {
    this.isExact = isExact;
    this.draft = draft;
    this.levels = levels;
    this.reals = reals;
    this.limits = List.copyOf(limits);
    milp = draft.build();
    followsReals = limits.stream().anyMatch(limit -> draft.followsReals(limit.excess()));
    magnitude =
        Math.abs(milp.offset())
            + milp.columns().stream().mapToDouble(c -> Math.abs(c.cost())).sum();
    integers = milp.columns().stream().filter(Milp.Column::isInteger).count();
  }

  /**
   * @param box how far each real may move from the reference, as a share of its range
   * @throws NoModel if there is none of this fidelity
   */
  static PlantModel of(
      Problem problem,
      Decisions reference,
      Fidelity fidelity,
      IntToDoubleFunction box,
      Runnable checkLimits) {
    LinearFit fit =
        problem
            .objective()
            .linearFit()
            .orElseThrow(() -> new NoModel("its fit offers no linear forms"));
    if (!problem.space().isChain()) {
      throw new NoModel("its mesh is not a chain of cells");
    }
    if (problem.objective().jointFit().filter(joint -> movesNodes(joint, reference)).isPresent()) {
      throw new NoModel("its end or its switching times are free");
    }
    return new PlantForms(problem, reference, fidelity, box, checkLimits).write(fit);
  }

  private static boolean movesNodes(JointFit fit, Decisions reference) {
    return fit.freeSwitchingTimes() || fit.end(reference.variables()).isPresent();
  }

  int components() {
    return levels.components();
  }

  int[] variableColumns() {
    return Arrays.copyOfRange(reals, reference().continuous().length, reals.length);
  }

  /** Also fixes at a point the sides of kinks and steps, on the cells that are held. */
  void fixSides(double[] fixed, double[] x, IntPredicate isHeld) {
    draft.columns.stream()
        .filter(c -> c.isInteger && !levels.isLevel(c.index) && isHeld.test(c.cell))
        .forEach(c -> fixed[c.index] = x[c.index]);
  }

  /** The binary columns of a choice: a component on a cell. */
  IntStream levelColumns(int choice) {
    return levels.columns(choice / components(), choice % components());
  }

  Decisions reference() {
    return draft.reference;
  }

  /** For a {@link Restriction}: the levels of a point, but for the free choices. */
  double[] fixing(double[] x, IntPredicate isFree) {
    double[] fixed = new double[draft.columns.size()];
    Arrays.fill(fixed, Double.NaN);
    IntStream.range(0, reference().control().length)
        .filter(isFree.negate())
        .flatMap(this::levelColumns)
        .forEach(j -> fixed[j] = x[j]);
    return fixed;
  }

  /** The same for all levels of a control. */
  double[] fixing(Decisions decisions) {
    return fixing(columnsAt(decisions), choice -> false);
  }

  /** The control's values at a point that may mix the levels. */
  double[] mixedControl(double[] x) {
    return IntStream.range(0, reference().control().length)
        .mapToDouble(
            choice -> Draft.value(levels.control(choice / components(), choice % components()), x))
        .toArray();
  }

  /** The share of each of a component's levels at such a point, at cell·levels + level. */
  double[] weights(double[] x, int component, Levels own) {
    int count = own.count();
    double[] weights = new double[reference().control().length / components() * count];
    Arrays.setAll(
        weights,
        i ->
            Math.max(0, Draft.value(levels.has(i / count, component, own.value(i % count, 0)), x)));
    for (int first = 0; first < weights.length; first += count) {
      double sum = Arrays.stream(weights, first, first + count).sum();
      IntStream.range(first, first + count).forEach(i -> weights[i] /= sum);
    }
    return weights;
  }

  /** The model in which every limit may be broken by at least this much. */
  Milp eased(double room) {
    List<Milp.Row> rows = new ArrayList<>(milp.rows());
    for (Limit limit : limits) {
      Milp.Row row = rows.get(limit.row());
      double at = -limit.excess().constant();
      rows.set(
          limit.row(),
          Limit.bounded(row, Math.min(row.lower(), at - room), Math.max(row.upper(), at + room)));
    }
    return new Milp(milp.columns(), rows, milp.offset());
  }

  int realCount() {
    return reals.length;
  }

  /** The width of a real's box. */
  double range(int real) {
    return draft.columns.get(reals[real]).most - draft.columns.get(reals[real]).least;
  }

  /** The column of a real, as {@link Decisions#real} counts them. */
  int realColumn(int index) {
    return reals[index];
  }

  /** Whether the model errs as this real moves. */
  boolean isCurved(int real) {
    return draft.columns.get(reals[real]).isCurved;
  }

  /** Whether a limit is on states that the model errs on, with no real to make up for that. */
  boolean errsBeyondReals(Limit limit) {
    Form excess = limit.excess();
    return !draft.followsReals(excess)
        && IntStream.range(0, excess.terms())
            .mapToObj(k -> draft.column(excess, k))
            .anyMatch(c -> c.isState && c.isCurved);
  }

  /**
   * Whether the model is exact in vain. Where a level multiplies a state with loose bounds, the
   * relaxation says next to nothing, and a solver can do no more than enumerate.
   */
  boolean isHopeless() {
    return draft.switchesLooseState && integers > ENUMERABLE;
  }

  boolean hasStates() {
    return draft.columns.stream().anyMatch(column -> column.isState);
  }

  boolean hasCurvedStates() {
    return draft.columns.stream().anyMatch(column -> column.isState && column.isCurved);
  }

  /** The value of every column at a control. */
  double[] columnsAt(Decisions decisions) {
    double[] x = new double[draft.columns.size()];
    draft.columns.forEach(column -> x[column.index] = column.definition.at(decisions, x));
    return x;
  }

  /** The unknowns at a solver's point, rounded to the levels and held within their bounds. */
  Decisions decisions(double[] x) {
    double[] values =
        Arrays.stream(reals)
            .mapToObj(draft.columns::get)
            .mapToDouble(c -> Math.max(c.least, Math.min(c.most, x[c.index])) + 0.0)
            .toArray();
    int split = draft.reference.continuous().length;
    return new Decisions(
        levels.control(x),
        Arrays.copyOf(values, split),
        Arrays.copyOfRange(values, split, values.length));
  }
}
