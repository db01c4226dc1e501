package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Form;

/**
 * Products of forms, term by term. A column that is 0 or 1 times a bounded one is exact with one
 * more column. As u·(u·x) is u·x, the stages of a step share it.
 */
final class Products {
  /** Each further factor may double the columns of a cell. */
  private static final int MOST_FACTORS = 4;

  /** In a model that is approximate anyway, a smaller share of a form is not worth a column. */
  private static final double MINOR = 0.05;

  private final Draft draft;
  private final LevelColumns levels;
  private final Curves curves;
  private final Map<List<Integer>, Integer> byFactors = new HashMap<>();
  private final Map<Integer, Set<Integer>> factors = new HashMap<>();

  Products(Draft draft, LevelColumns levels, Curves curves) {
    this.draft = draft;
    this.levels = levels;
    this.curves = curves;
  }

  Form of(Form a, Form b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
    }
    boolean isSwitch = isSwitch(a);
    if (!isSwitch && !isSwitch(b)) {
      return curves.product(a, b);
    }
    Form by = isSwitch ? a : b;
    Form other = isSwitch ? b : a;
    double minor = curves.mayApproximate ? MINOR * Math.abs(draft.value(other)) : 0;
    List<Form> terms = new ArrayList<>(List.of(other.times(by.constant())));
    for (int i = 0; i < by.terms(); i++) {
      Draft.Column on = draft.column(by, i);
      terms.add(on.form().times(by.weight(i) * other.constant()));
      for (int j = 0; j < other.terms(); j++) {
        Draft.Column column = draft.column(other, j);
        boolean isMinor = Math.abs(other.weight(j)) * (column.most - column.least) < minor;
        terms.add(switched(on, column, isMinor).times(by.weight(i) * other.weight(j)));
      }
    }
    return Form.sum(terms);
  }

  private boolean isSwitch(Form form) {
    return IntStream.range(0, form.terms())
        .allMatch(
            k -> factors(form.column(k)).stream().allMatch(j -> draft.columns.get(j).isInteger));
  }

  private Set<Integer> factors(int column) {
    return factors.getOrDefault(column, Set.of(column));
  }

  private Form switched(Draft.Column on, Draft.Column column, boolean isMinor) {
    Set<Integer> all = new TreeSet<>(factors(on.index));
    all.addAll(factors(column.index));
    if (all.stream().anyMatch(i -> all.stream().anyMatch(j -> levels.exclude(i, j)))) {
      return Form.of(0);
    }
    // The hash of a set is its sum, which many sets of nearby columns share.
    List<Integer> key = List.copyOf(all);
    if (all.size() == 1 || byFactors.containsKey(key)) {
      return Form.ofColumn(byFactors.getOrDefault(key, on.index));
    }
    // The steps of a sequence change the states only a little, so their tangent serves as well.
    if (isMinor || all.size() > MOST_FACTORS || (curves.mayApproximate && column.followsState)) {
      return curves.product(on.form(), column.form());
    }
    Draft.Column product = newProduct(on.form(), column);
    byFactors.put(key, product.index);
    factors.put(product.index, all);
    return product.form();
  }

  private Draft.Column newProduct(Form on, Draft.Column column) {
    Form x = column.form();
    Kinks.requireBounded(draft, x);
    draft.switchesLooseState |= column.isState && !column.isLimited;
    double least = column.least;
    double most = column.most;
    // Where x can be negative, the product may fall as the switch rises.
    Form[] parents = least < 0 ? new Form[] {x, on, on.times(-1)} : new Form[] {x, on};
    Draft.Column product =
        draft.add(
            draft.name("product"),
            Math.min(least, 0),
            Math.max(most, 0),
            (d, at) -> Draft.value(on, at) * Draft.value(x, at),
            parents);
    Form y = product.form();
    Form off = Form.of(1).minus(on);
    draft.requireAtMost(product.name, y, on.times(most));
    draft.requireAtMost(product.name, on.times(least), y);
    draft.requireAtMost(product.name, x.minus(y), off.times(most));
    draft.requireAtMost(product.name, off.times(least), x.minus(y));
    return product;
  }
}
