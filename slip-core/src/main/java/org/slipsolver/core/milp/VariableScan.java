package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpSearch;

/**
 * Finds a value for each variable that limits a sum of levels, such as a peak. Whole levels can use
 * only some of the room that it gives, so J has many valleys along it. A neighbourhood cannot cross
 * from one to the next, and the relaxation shows none of them. It does once the variable is fixed
 * and each limit is cut down to the largest sum that levels can reach.
 */
final class VariableScan {
  /** The values that are tried, within the largest step that one level makes. */
  private static final int TRIALS = 8;

  /** Its multiples, less their whole parts, are evenly spread however early the work ends. */
  private static final double GOLDEN = 0.618034;

  /** With more sums than these, the gaps between them are too small to matter. */
  private static final int MOST_SUMS = 256;

  /** A sum may pass its limit by this share, for rounding. */
  private static final double ROUNDING = 1e-9;

  /** A row that limits weight·variable plus one of some sums. */
  private record Stairs(int row, double upper, double weight, NavigableSet<Double> sums) {
    /** The change of the variable that makes room for the largest gap between the sums. */
    double step() {
      return -sums.tailSet(sums.first(), false).stream()
              .mapToDouble(sum -> sum - sums.headSet(sum, false).last())
              .max()
              .orElse(0)
          / weight;
    }

    /** The room that no sum can use at a value of the variable. */
    double unused(double variable) {
      double room = upper - weight * variable;
      Double reached = sums.floor(room + ROUNDING * Math.abs(room));
      return reached == null ? 0 : room - reached;
    }
  }

  private final ModelSolver solver;
  private final PlantModel model;
  private final double[] fixed;
  private Milp milp;

  private VariableScan(ModelSolver solver, PlantModel model) {
    this.solver = solver;
    this.model = model;
    milp = model.milp.relaxed();
    fixed = new double[milp.columns().size()];
    Arrays.fill(fixed, Double.NaN);
  }

  /** From the relaxation's minimum, to that in the best valley that the work has sufficed for. */
  static double[] from(ModelSolver solver, PlantModel model, double[] relaxed, double work) {
    VariableScan scan = new VariableScan(solver, model);
    double most = solver.work() + work;
    double[] x = relaxed;
    for (int column : model.variableColumns()) {
      x = scan.along(column, x[column], most).orElse(x);
    }
    return x;
  }

  /** Leaves the variable fixed at its best value. */
  private Optional<double[]> along(int column, double from, double mostWork) {
    List<Stairs> all =
        model.limits.stream().flatMap(limit -> stairs(limit, column).stream()).toList();
    double step =
        all.stream().map(Stairs::step).max(Comparator.comparingDouble(Math::abs)).orElse(0.0);
    Milp uncut = milp;
    Milp.Column bounds = uncut.columns().get(column);
    Set<Float> tried = new HashSet<>();
    Optional<double[]> best = Optional.empty();
    for (int trial = 0; step != 0 && trial < TRIALS && solver.work() < mostWork; trial++) {
      double value = withoutWaste(from + step * ((trial + 0.5) * GOLDEN % 1), all);
      fixed[column] = Math.max(bounds.lower(), Math.min(bounds.upper(), value));
      if (tried.add((float) fixed[column])) {
        Milp cut = cut(uncut, all, fixed[column]);
        Optional<double[]> x =
            solver
                .solveRestricted(cut, fixed, MilpSearch.whole(), Double.POSITIVE_INFINITY)
                .values();
        if (x.isPresent() && (best.isEmpty() || cut.value(x.get()) < cut.value(best.get()))) {
          best = x;
          milp = cut;
        }
      }
    }
    fixed[column] = best.map(x -> x[column]).orElse(Double.NaN);
    return best;
  }

  /** The nearest value at which the same sums fit, and one of them only just. */
  private static double withoutWaste(double value, List<Stairs> all) {
    return value
        + all.stream()
            .map(stairs -> stairs.unused(value) / stairs.weight())
            .min(Comparator.comparingDouble(Math::abs))
            .orElseThrow();
  }

  private static Milp cut(Milp milp, List<Stairs> all, double value) {
    List<Milp.Row> rows = new ArrayList<>(milp.rows());
    for (Stairs stairs : all) {
      Milp.Row row = rows.get(stairs.row());
      rows.set(stairs.row(), Limit.bounded(row, row.lower(), row.upper() - stairs.unused(value)));
    }
    return new Milp(milp.columns(), rows, milp.offset());
  }

  /** Empty unless the limit is an inequality on the variable and on whole numbers alone. */
  private Optional<Stairs> stairs(Limit limit, int column) {
    Form excess = limit.excess();
    int own = Arrays.binarySearch(excess.columns(), column);
    if (own < 0 || limit.isEquality()) {
      return Optional.empty();
    }
    NavigableSet<Double> sums = new TreeSet<>(List.of(0.0));
    for (int k = 0; k < excess.terms(); k++) {
      double weight = excess.weight(k);
      if (k != own) {
        if (!model.milp.columns().get(excess.column(k)).isInteger() || sums.size() > MOST_SUMS) {
          return Optional.empty();
        }
        sums.addAll(sums.stream().map(sum -> sum + weight).toList());
      }
    }
    return Optional.of(
        new Stairs(
            limit.row(), model.milp.rows().get(limit.row()).upper(), excess.weight(own), sums));
  }
}
