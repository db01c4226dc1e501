package org.slipsolver.core.milp;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.model.Form;

/** The columns for max(g, 0) and for the step at g = 0: one for each distinct g. */
final class Kinks {
  /** A binary column that switches a larger range than this is lost in a solver's tolerance. */
  private static final double WIDEST = 1e9;

  /** By what share of its range g stays below 0 where a step is 0: just above that tolerance. */
  private static final double BELOW = 1e-6;

  /** The same above 0 where it is 1: within the tolerance, and yet far above rounding. */
  private static final double ABOVE = 1e-10;

  private final Draft draft;
  private final LevelColumns levels;
  private final Map<FormKey, Draft.Column> positives = new LinkedHashMap<>();
  private final Map<FormKey, Draft.Column> steps = new HashMap<>();

  Kinks(Draft draft, LevelColumns levels) {
    this.draft = draft;
    this.levels = levels;
  }

  /**
   * max(g, 0). As max(−g, 0) is max(g, 0) − g, all multiples of g share a column; so buying and
   * selling cancel into one convex term.
   */
  Form positive(String name, Form g) {
    double least = draft.least(g);
    if (least >= 0 || draft.most(g) <= 0) {
      return least >= 0 ? g : Form.of(0);
    }
    Optional<Form> table = levels.tabulate(v -> Math.max(v[0], 0), g);
    if (table.isPresent()) {
      return table.get();
    }
    double scale = Math.copySign(largestWeight(g), g.weight(g.terms() - 1));
    Form unit = g.times(1 / scale);
    Form part = positives.computeIfAbsent(FormKey.of(unit), key -> newPositive(name, unit)).form();
    return (scale > 0 ? part : part.minus(unit)).times(Math.abs(scale));
  }

  private Draft.Column newPositive(String name, Form g) {
    Draft.Column part =
        draft.add(name, 0, draft.most(g), (d, x) -> Math.max(Draft.value(g, x), 0), g);
    draft.requireAtMost(name, g, part.form());
    return part;
  }

  /** 1 where g ≥ 0, and else 0. */
  Form step(Form g) {
    double least = draft.least(g);
    if (least >= 0 || draft.most(g) < 0) {
      return Form.of(least >= 0 ? 1 : 0);
    }
    return levels
        .tabulate(v -> v[0] >= 0 ? 1 : 0, g)
        .orElseGet(
            () -> {
              Form unit = g.times(1 / largestWeight(g));
              return steps.computeIfAbsent(FormKey.of(unit), key -> newStep(unit)).form();
            });
  }

  private Draft.Column newStep(Form g) {
    Draft.Column on = side(draft.name("step"), g);
    double least = draft.least(g);
    double most = draft.most(g);
    double below = BELOW * (most - least);
    double above = Math.min(most, ABOVE * (most - least));
    draft.requireAtMost(on.name, on.form().times(above - least).plus(least), g);
    draft.requireAtMost(on.name, g, on.form().times(most + below).plus(-below));
    return on;
  }

  private Draft.Column side(String name, Form g) {
    requireBounded(draft, g);
    Draft.Column on = draft.add(name, 0, 1, (d, x) -> Draft.value(g, x) >= 0 ? 1 : 0, g);
    on.isInteger = true;
    return on;
  }

  static void requireBounded(Draft draft, Form form) {
    if (!(draft.most(form) - draft.least(form) <= WIDEST)) {
      throw new NoModel("a term that switches has no bounds; limit its states by constraints");
    }
  }

  /**
   * So far each column is only at least max(g, 0). Where something gains if it rises, the kink is
   * not convex, and a binary column holds it down.
   */
  void complete() {
    for (Draft.Column part : positives.values()) {
      if (part.gainsByRising) {
        Form g = part.parents.get(0);
        draft.cell = part.cell;
        Form on = side(part.name + ".on", g).form();
        draft.requireAtMost(part.name, part.form(), on.times(draft.most(g)));
        draft.requireAtMost(part.name, part.form(), g.plus(draft.least(g), on.plus(-1)));
      }
    }
  }

  private static double largestWeight(Form form) {
    double largest = 0;
    for (int k = 0; k < form.terms(); k++) {
      largest = Math.max(largest, Math.abs(form.weight(k)));
    }
    return largest;
  }
}
