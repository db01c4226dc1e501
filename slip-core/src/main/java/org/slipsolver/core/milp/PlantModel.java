package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.JointFit;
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

  /** The row of a constraint g ≤ 0 or g = 0, whose excess is g. */
  record Limit(String name, int row, Form excess, boolean followsReals) {}

  final boolean isExact;
  final Milp milp;

  /** In the order of the objective's constraints. */
  final List<Limit> limits;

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

  /** The binary columns of a component on a cell. */
  IntStream levelColumns(int cell, int component) {
    return levels.columns(cell, component);
  }

  /** The column of a real, as {@link Decisions#real} counts them. */
  int realColumn(int index) {
    return reals[index];
  }

  /** Whether the model errs as this real moves. */
  boolean isCurved(int real) {
    return draft.columns.get(reals[real]).isCurved;
  }

  /** How much a limit's excess changes if the terms that it holds go through their ranges. */
  double range(Limit limit) {
    return draft.most(limit.excess()) - draft.least(limit.excess());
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
