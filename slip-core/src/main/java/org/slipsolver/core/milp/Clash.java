package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.Option;
import org.slipsolver.core.run.Run;

/**
 * For a problem that has no control within its limits: which of them clash, and the least breach.
 */
public final class Clash {
  /** In rough nanoseconds: for the least breach, and again for all tests of limits. */
  private static final double WORK = 2e9;

  private Clash() {}

  /** Leaves out one limit after another, for good if the rest still clash. */
  public static void explain(Run run, MilpPlant plant) {
    double work = WORK * run.option(Option.EFFORT);
    ModelSolver solver = new ModelSolver(run);
    PlantModel model = plant.loose();
    solver.solvePart(model, plant.elastic.milp(model), new double[0], MilpSearch.whole(), work);
    Milp eased = model.eased(run.model().constraints().tolerance());
    List<String> all = model.limits.stream().map(Limit::name).distinct().toList();
    List<String> clashing = new ArrayList<>(all);
    // The tight model has the limits in its bounds too, so none can be left out of it.
    for (String name : model == plant.first ? List.<String>of() : all) {
      Set<Integer> dropped = new HashSet<>();
      model.limits.stream()
          .filter(limit -> limit.name().equals(name) || !clashing.contains(limit.name()))
          .forEach(limit -> dropped.add(limit.row()));
      List<Milp.Row> rows =
          IntStream.range(0, eased.rows().size())
              .filter(i -> !dropped.contains(i))
              .mapToObj(eased.rows()::get)
              .toList();
      if (clashing.size() > 1
          && isInfeasible(solver, new Milp(eased.columns(), rows, 0), work / all.size())) {
        clashing.remove(name);
      }
    }
    run.log()
        .warn(
            (clashing.size() == 1 ? "this limit cannot be kept" : "these limits clash")
                + (run.problem().space().hasRules() ? " within the switching rules: " : ": ")
                + String.join("; ", clashing));
  }

  /** Whether that is proven within the work. */
  static boolean isInfeasible(ModelSolver solver, Milp milp, double work) {
    List<Milp.Column> free =
        milp.columns().stream()
            .map(c -> new Milp.Column(c.name(), c.lower(), c.upper(), 0, c.isInteger()))
            .toList();
    return solver
            .solve(new Milp(free, milp.rows(), 0), MilpSearch.whole(), 0, work, progress -> {})
            .bound()
        == Double.POSITIVE_INFINITY;
  }
}
