package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Unknown;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Forms;
import org.slipsolver.api.model.LinearFit;
import org.slipsolver.core.fit.RealLayout;
import org.slipsolver.core.milp.PlantModel.Fidelity;

/** Writes one model: the fit computes on these forms, and the space adds its own rows. */
final class PlantForms implements Forms {
  /** A tangent is of no use at a state that is beyond a limit by this share of its scale. */
  private static final double ASTRAY = 0.1;

  private final Problem problem;
  private final Fidelity fidelity;
  private final IntToDoubleFunction box;
  private final Runnable checkLimits;
  private final Draft draft;
  private final LevelColumns levels;
  private final Kinks kinks;
  private final Curves curves;
  private final Products products;
  private final List<Unknown> continuous;
  private final List<Unknown> variables;
  private final List<Constraints> constraints;
  private final List<Limit> limits = new ArrayList<>();

  /** The column of each real, as {@link Decisions#real} counts them; −1 until it is asked for. */
  private final int[] reals;

  /**
   * @param box how far each real may move from the reference, as a share of its range
   */
  PlantForms(
      Problem problem,
      Decisions reference,
      Fidelity fidelity,
      IntToDoubleFunction box,
      Runnable checkLimits) {
    this.problem = problem;
    this.fidelity = fidelity;
    this.box = box;
    this.checkLimits = checkLimits;
    draft = new Draft(reference);
    levels = new LevelColumns(draft, problem.space(), problem.controlNames());
    kinks = new Kinks(draft, levels);
    curves = new Curves(draft, fidelity == Fidelity.TANGENT);
    products = new Products(draft, levels, curves);
    RealLayout layout = RealLayout.of(problem.objective());
    continuous = layout.continuous();
    variables = layout.variables();
    constraints = problem.objective().constraints().stream().toList();
    reals = new int[reference.realCount()];
    Arrays.fill(reals, -1);
  }

  PlantModel write(LinearFit fit) {
    fit.write(this);
    int count = constraints.stream().mapToInt(Constraints::count).sum();
    if (limits.size() != count) {
      throw new IllegalStateException(
          "the linear fit states "
              + limits.size()
              + " constraints, but the objective has "
              + count);
    }
    for (int index = 0; index < reals.length; index++) {
      real(index);
    }
    SwitchRows.write(problem, draft, levels, kinks);
    draft.spreadMarks();
    kinks.complete();
    curves.complete();
    return new PlantModel(fidelity != Fidelity.TANGENT, draft, levels, reals, limits);
  }

  @Override
  public Form control(int cell, int component) {
    enter(cell);
    return levels.control(cell, component);
  }

  @Override
  public Form continuous(int cell, int index) {
    enter(cell);
    return real(cell * continuous.size() + index);
  }

  @Override
  public Form variable(int index) {
    return real(draft.reference.continuous().length + index);
  }

  private void enter(int cell) {
    if (cell != draft.cell) {
      checkLimits.run();
      draft.cell = cell;
    }
  }

  private Form real(int index) {
    if (reals[index] < 0) {
      int variable = index - draft.reference.continuous().length;
      Unknown unknown =
          variable < 0 ? continuous.get(index % continuous.size()) : variables.get(variable);
      double value = draft.reference.real(index);
      double reach = box.applyAsDouble(index) * (unknown.max() - unknown.min());
      Draft.Column column =
          draft.add(
              unknown.name() + (variable < 0 ? "[" + index / continuous.size() + "]" : ""),
              Math.max(unknown.min(), value - reach),
              Math.min(unknown.max(), value + reach),
              (d, x) -> d.real(index));
      column.followsReals = true;
      reals[index] = column.index;
    }
    return Form.ofColumn(reals[index]);
  }

  @Override
  public Form product(Form a, Form b) {
    return levels.tabulate(v -> v[0] * v[1], a, b).orElseGet(() -> products.of(a, b));
  }

  @Override
  public Form max(Form a, Form b) {
    return b.plus(kinks.positive(draft.name("max"), a.minus(b)));
  }

  @Override
  public Form step(Form a) {
    return kinks.step(a);
  }

  @Override
  public Form apply(DoubleBinaryOperator function, Form a, Form b) {
    return levels
        .tabulate(v -> function.applyAsDouble(v[0], v[1]), a, b)
        .orElseGet(() -> curves.apply(function, a, b));
  }

  @Override
  public double value(Form form) {
    return draft.value(form);
  }

  @Override
  public void approximate(String why) {
    curves.approximate(why);
    draft.isCurvedThroughout = true;
  }

  @Override
  public boolean mayApproximate() {
    return curves.mayApproximate;
  }

  @Override
  public Form state(String name, int node, Form form) {
    if (form.isConstant()) {
      return form;
    }
    Draft.Column state =
        draft.add(
            name + "[" + node + "]",
            draft.least(form),
            draft.most(form),
            (d, x) -> Draft.value(form, x),
            form);
    state.isState = true;
    state.followsState = true;
    draft.require(name + ".step[" + (node - 1) + "]", 0, state.form().minus(form), 0);
    return state.form();
  }

  @Override
  public void addCost(Form cost) {
    draft.addCost(cost);
  }

  /**
   * Reals can meet a limit exactly. Levels alone cannot, so their rows take in all that the
   * tolerance lets pass.
   */
  @Override
  public void constrain(Form excess) {
    Constraints all = constraints.get(0);
    String name = all.name(limits.size());
    boolean isEquality = all.isEquality(limits.size());
    boolean followsReals = draft.followsReals(excess);
    double room = followsReals ? 0 : all.tolerance();
    Limit limit = new Limit(name, draft.cell, draft.rows.size(), excess, isEquality);
    limits.add(limit);
    draft.require(
        name + "[" + draft.cell + "]", isEquality ? -room : Double.NEGATIVE_INFINITY, excess, room);
    draft.markPressed(excess);
    if (isEquality) {
      draft.markPressed(excess.times(-1));
    }
    if (excess.terms() == 1 && draft.column(excess, 0).isState) {
      narrow(draft.column(excess, 0), limit, all.tolerance());
    }
  }

  private void narrow(Draft.Column state, Limit limit, double tolerance) {
    state.isLimited = true;
    Form excess = limit.excess();
    double border = (tolerance - excess.constant()) / excess.weight(0);
    if (fidelity == Fidelity.TANGENT && draft.value(excess) > ASTRAY * limit.scale()) {
      draft.moveReference(state, border);
    } else if (fidelity == Fidelity.TIGHT && excess.weight(0) > 0) {
      state.most = Math.max(state.least, Math.min(state.most, border));
    } else if (fidelity == Fidelity.TIGHT) {
      state.least = Math.min(state.most, Math.max(state.least, border));
    }
  }
}
