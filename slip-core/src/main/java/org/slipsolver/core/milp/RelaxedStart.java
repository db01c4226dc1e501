package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.milp.ModelSolver.Outcome;
import org.slipsolver.core.relaxation.Roundings;
import org.slipsolver.core.run.Run;

/**
 * A first control from the linear relaxation. The levels that are whole there stay. The others are
 * solved for a few devices at a time, while the devices yet to come keep their mixtures, so each
 * makes up for the rounding of those before it. The variables keep the values that the relaxation
 * or their {@link VariableScan} gives them.
 */
final class RelaxedStart {
  /** Devices are taken together up to so many mixed choices. */
  private static final int TOGETHER = 100;

  /** A device with more than these would take a solver long. */
  private static final int MOST = 250;

  /** A relaxation may take this many times the work allowed, as it alone gives a bound. */
  private static final double PATIENCE = 10;

  /** A column this near to 0 or 1 is whole. */
  private static final double WHOLE = 1e-6;

  private final ModelSolver solver;
  private final PlantModel model;
  private final Milp elastic;
  private final double[] relaxed;
  private double[] x;

  private RelaxedStart(ModelSolver solver, PlantModel model, Milp elastic, double[] x) {
    this.solver = solver;
    this.model = model;
    this.elastic = elastic;
    this.x = x;
    relaxed = x;
  }

  /** Solves the relaxation, whose value bounds an exact model. */
  static Optional<RelaxedStart> of(
      ModelSolver solver, PlantModel model, Milp elastic, double work) {
    if (ModelSolver.relaxationWork(model.milp) > PATIENCE * work) {
      if (model.isExact) {
        solver
            .run
            .log()
            .warn(
                "the model is too large for a lower bound; raise the effort, or use the method miqp");
      }
      return Optional.empty();
    }
    Milp linear = (model.isExact ? model.milp : elastic).relaxed();
    MilpAnswer answer =
        solver.solve(
            linear, MilpSearch.whole().brief(), 0, Double.POSITIVE_INFINITY, progress -> {});
    if (model.isExact && Double.isFinite(answer.bound())) {
      solver.run.offerBound(solver.claim(model, answer.bound()));
    }
    return answer
        .values()
        .map(
            x ->
                new RelaxedStart(
                    solver, model, elastic, VariableScan.from(solver, model, x, work)));
  }

  /** The control's values, which may lie between the levels. */
  double[] control() {
    return model.mixedControl(relaxed);
  }

  /** Sum-up rounding is tried too, unless the solves give a control within the limits. */
  List<Candidate> round(double work) {
    Optional<Candidate> solved = bySolves(work);
    return Stream.concat(
            solved.stream(),
            solved
                    .filter(found -> found.isFeasible() || found.decisions().variables().length > 0)
                    .isPresent()
                ? Stream.empty()
                : bySums(work).stream())
        .toList();
  }

  /** Each device stays near the running sums of its mixture, and so the states near theirs. */
  private Optional<Candidate> bySums(double work) {
    Run run = solver.run;
    ControlSpace whole = run.problem().space();
    int components = model.components();
    if (!whole.hasDevices() && components > 1) {
      return Optional.empty();
    }
    double[] control = new double[whole.size()];
    for (int k = 0; k < components; k++) {
      ControlSpace own =
          whole.hasDevices()
              ? ControlSpace.ofDevices(whole.mesh(), List.of(whole.declaredDevices().get(k)))
              : whole;
      double[] weights = model.weights(relaxed, k, own.levels());
      int[] levels = Roundings.round(own, weights, Rounding.SUR, 1, run.backends(), run.limits());
      for (int cell = 0; cell < levels.length; cell++) {
        control[cell * components + k] = own.levels().value(levels[cell], 0);
      }
    }
    Decisions rounded =
        new Decisions(control, model.reference().continuous(), model.reference().variables());
    return solver
        .solvePart(model, elastic, model.fixing(rounded), MilpSearch.whole(), work)
        .found();
  }

  private Optional<Candidate> bySolves(double work) {
    int components = model.components();
    boolean[] isMixed = new boolean[model.reference().control().length];
    int[] counts = new int[components];
    for (int choice = 0; choice < isMixed.length; choice++) {
      isMixed[choice] =
          model.levelColumns(choice).anyMatch(j -> Math.abs(x[j] - Math.rint(x[j])) > WHOLE);
      counts[choice % components] += isMixed[choice] ? 1 : 0;
    }
    if (Arrays.stream(counts).anyMatch(count -> count > MOST)) {
      return Optional.empty();
    }
    double total = Math.max(1, Arrays.stream(counts).sum());
    Optional<Candidate> found;
    int end = 0;
    do {
      int first = end;
      int count = 0;
      while (end < components && (count == 0 || count + counts[end] <= TOGETHER)) {
        count += counts[end++];
      }
      int last = end;
      IntPredicate isOwn = choice -> choice % components >= first && choice % components < last;
      double share = work * Math.max(1, count) / total;
      Outcome outcome = solve(isOwn.and(choice -> isMixed[choice]), share);
      // The rules may allow no rounding that keeps all the whole levels.
      boolean isBarred = outcome.answer().bound() == Double.POSITIVE_INFINITY;
      outcome = isBarred ? solve(isOwn, share) : outcome;
      if (outcome.answer().values().isEmpty()) {
        return Optional.empty();
      }
      x = outcome.answer().values().get();
      found = outcome.found();
    } while (end < components);
    return found;
  }

  private Outcome solve(IntPredicate isFree, double work) {
    double[] fixed = model.fixing(x, isFree);
    Arrays.stream(model.variableColumns()).forEach(j -> fixed[j] = relaxed[j]);
    return solver.solvePart(model, elastic, fixed, MilpSearch.whole(), work);
  }
}
