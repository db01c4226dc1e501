package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.slipsolver.api.model.Milp;

/**
 * Prices at which limits may be broken, in any model of one problem. They are so high that keeping
 * them comes first.
 */
final class Elastic {
  /** A breach by a limit's whole scale costs this many times the objective. */
  private static final double STIFFNESS = 1e4;

  /** The share of its scale by which a limit that the model errs on is aimed to be kept. */
  private static final double MARGIN = 3e-3;

  /** Of a unit of breach, for each limit. */
  private final double[] prices;

  private final List<Limit> limits;

  Elastic(PlantModel model, double objective) {
    limits = model.limits;
    double dearest =
        model.milp.columns().stream().mapToDouble(c -> Math.abs(c.cost())).max().orElse(0);
    double size = Math.max(Math.abs(objective), dearest);
    double price = STIFFNESS * (size > 0 && Double.isFinite(size) ? size : 1);
    prices = limits.stream().mapToDouble(limit -> price / limit.scale()).toArray();
  }

  /** Whether one control is better than another, by more than a share of its merit. */
  boolean prefers(Candidate one, Candidate other, double share) {
    return one.isFeasible() == other.isFeasible()
        ? merit(one) < merit(other) - share * Math.abs(merit(other))
        : one.isFeasible();
  }

  /** The share of the merit by which one control has improved on another. */
  double gain(Candidate before, Candidate after) {
    return before.isFeasible() == after.isFeasible()
        ? (merit(before) - merit(after)) / Math.max(Double.MIN_NORMAL, Math.abs(merit(after)))
        : 1;
  }

  /** J, and the price of the breaches if they exceed the tolerance. */
  private double merit(Candidate candidate) {
    double merit = candidate.objective();
    double[] excesses = candidate.point().constraints();
    for (int i = 0; i < excesses.length && !candidate.isFeasible(); i++) {
      merit += prices[i] * limits.get(i).breach(excesses[i]);
    }
    return merit;
  }

  /** The model with further columns, which take up the breaches. */
  Milp milp(PlantModel model) {
    List<Milp.Column> columns = new ArrayList<>(model.milp.columns());
    List<Milp.Row> rows = new ArrayList<>(model.milp.rows());
    for (int i = 0; i < prices.length; i++) {
      Limit limit = model.limits.get(i);
      for (int sign : limit.isEquality() ? new int[] {-1, 1} : new int[] {-1}) {
        Milp.Row row = rows.get(limit.row());
        int length = row.columns().length;
        int[] longer = Arrays.copyOf(row.columns(), length + 1);
        double[] coefficients = Arrays.copyOf(row.coefficients(), length + 1);
        longer[length] = columns.size();
        coefficients[length] = sign;
        rows.set(
            limit.row(),
            new Milp.Row(
                row.name(), longer, coefficients, row.lower(), row.upper() - margin(model, limit)));
        columns.add(new Milp.Column(row.name(), 0, Double.POSITIVE_INFINITY, prices[i], false));
      }
    }
    return new Milp(columns, rows, model.milp.offset());
  }

  /** Otherwise each step that mends one breach would open others by the tangent's error. */
  private static double margin(PlantModel model, Limit limit) {
    return model.errsBeyondReals(limit) && !limit.isEquality() ? MARGIN * limit.scale() : 0;
  }

  /** A point of the model with its breaches, in the order of those columns. */
  static double[] completed(PlantModel model, double[] x) {
    var all = DoubleStream.builder();
    Arrays.stream(x).forEach(all);
    for (Limit limit : model.limits) {
      double excess = Draft.value(limit.excess(), x);
      all.add(Math.max(0, excess + margin(model, limit)));
      if (limit.isEquality()) {
        all.add(Math.max(0, -excess));
      }
    }
    return all.build().toArray();
  }
}
